"use client";

import { BookOpenIcon } from "lucide-react";
import { type ReactElement, useEffect, useEffectEvent, useState } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { SourceRow } from "./source-row";

type Status = Source["status"];

const FILTERS: [label: string, status?: Status][] = [
  ["All"],
  ["Ready", "ready"],
  ["In progress", "pending"],
  ["Failed", "failed"],
];

function Rows({ siteId, status }: { siteId?: string; status?: Status }): ReactElement {
  const { base, path } = useBase();
  const pages = usePages<Source>({ path: `${path}/sources`, filter: { siteId, status } });
  const reloadAfter = useEffectEvent((_base: Base) => pages.reload());
  useEffect(() => reloadAfter(base), [base]);
  if (pages.isEmpty && !siteId && !status)
    return (
      <Card>
        <EmptyState icon={BookOpenIcon} title="Nothing here yet">
          Add a file, a website or a text. Each can be searched as soon as it has been read.
        </EmptyState>
      </Card>
    );
  return (
    <PagedList pages={pages} noun={siteId ? "pages" : `${status ?? ""} sources`.trim()}>
      {(source) => (
        <SourceRow key={source.id} source={source}>
          <Rows siteId={source.id} />
        </SourceRow>
      )}
    </PagedList>
  );
}

export function SourceList(): ReactElement {
  const { base } = useBase();
  const [chosen, choose] = useState<Status>();
  const filters = (
    <fieldset aria-label="Show" className="flex flex-wrap gap-0.5">
      {FILTERS.map(([label, status]) => (
        <Button
          key={label}
          size="small"
          variant="ghost"
          aria-pressed={status === chosen}
          className="aria-pressed:bg-muted aria-pressed:text-ink"
          onClick={() => choose(status)}
        >
          {label} {status && <span className="font-normal tabular-nums">{base[status].toLocaleString("en")}</span>}
        </Button>
      ))}
    </fieldset>
  );
  return (
    <Section title="Sources" action={(chosen || base.ready + base.pending + base.failed > 0) && filters}>
      <Rows status={chosen} />
    </Section>
  );
}
