"use client";

import { BookOpenIcon, PlusIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { usePolling } from "@/components/core/api/use-polling";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import { LinkRow } from "@/components/ui/link-row";
import { Card } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { BaseFacts } from "./base-facts";
import { BaseMenu } from "./base-menu";
import { NewBaseDialog } from "./new-base-dialog";
import { CountBadges } from "./status-badges";

const PATH = "/api/admin/knowledge";
const POLL_MS = 3000;

export function NewBaseButton({ workspaceId }: { workspaceId?: string }): ReactElement {
  const t = useTranslations("knowledge.bases");
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" onClick={() => setOpen(true)}>
        <PlusIcon />
        {t("new")}
      </Button>
      {isOpen && <NewBaseDialog workspaceId={workspaceId} onClose={() => setOpen(false)} />}
    </>
  );
}

type ListProps = { workspaceId?: string; showsOwners?: boolean; onDeleted?(): void };

export function BaseList({ workspaceId, showsOwners = false, onDeleted }: ListProps): ReactElement {
  const t = useTranslations("knowledge.bases");
  const pages = usePages<Base>({ path: PATH, filter: { workspaceId } });
  const { page, reload } = pages;
  usePolling(page?.items.some(({ pending }) => pending > 0) ? PATH : undefined, POLL_MS, async () => reload());
  function forget(): void {
    reload();
    onDeleted?.();
  }
  return (
    <div {...useKeptFocus()} className="outline-none">
      {pages.isEmpty ? (
        <Card>
          <EmptyState icon={BookOpenIcon} title={t("emptyTitle")}>
            {t("emptyText")}
          </EmptyState>
        </Card>
      ) : (
        <PagedList pages={pages} noun={t("noun")}>
          {(base) => (
            <LinkRow
              key={base.id}
              href={`/settings/knowledge/${base.id}`}
              picture={<IconTile icon={BookOpenIcon} />}
              name={base.name}
              facts={<BaseFacts base={base} showsOwner={showsOwners} />}
              status={<CountBadges {...base} />}
              menu={<BaseMenu base={base} onRenamed={reload} onDeleted={forget} />}
            />
          )}
        </PagedList>
      )}
    </div>
  );
}
