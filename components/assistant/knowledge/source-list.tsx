"use client";

import { BookOpenIcon } from "lucide-react";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactElement, useEffect, useEffectEvent, useState } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";
import { SourceRow } from "./source-row";

type Status = Source["status"];

const FILTERS = [undefined, "ready", "pending", "failed"] as const;

function Rows({ siteId, status }: { siteId?: string; status?: Status }): ReactElement {
  const t = useTranslations("knowledge");
  const { base, path } = useBase();
  const pages = usePages<Source>({ path: `${path}/sources`, filter: { siteId, status } });
  const reloadAfter = useEffectEvent((_base: Base) => pages.reload());
  useEffect(() => reloadAfter(base), [base]);
  return (
    <div {...useKeptFocus()} className="outline-none">
      {pages.isEmpty && !siteId && !status ? (
        <Card>
          <EmptyState icon={BookOpenIcon} title={t("sources.emptyTitle")}>
            {t("sources.emptyText")}
          </EmptyState>
        </Card>
      ) : (
        <PagedList pages={pages} noun={t(`sources.nouns.${siteId ? "pages" : (status ?? "all")}`)}>
          {(source) => (
            <SourceRow key={source.id} source={source}>
              <Rows siteId={source.id} />
            </SourceRow>
          )}
        </PagedList>
      )}
    </div>
  );
}

export function SourceList(): ReactElement {
  const t = useTranslations("knowledge");
  const format = useFormatter();
  const { base } = useBase();
  const [chosen, choose] = useState<Status>();
  const filters = (
    <fieldset aria-label={t("sources.show")} className="flex flex-wrap gap-0.5">
      {FILTERS.map((status) => (
        <Button
          key={status ?? "all"}
          size="small"
          variant="ghost"
          aria-pressed={status === chosen}
          className="aria-pressed:bg-muted aria-pressed:text-ink"
          onClick={() => choose(status)}
        >
          {t(`status.${status ?? "all"}`)}{" "}
          {status && <span className="font-normal tabular-nums">{format.number(base[status])}</span>}
        </Button>
      ))}
    </fieldset>
  );
  return (
    <Section title={t("sources.title")} action={(chosen || base.ready + base.pending + base.failed > 0) && filters}>
      <Rows status={chosen} />
    </Section>
  );
}
