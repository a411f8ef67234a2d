"use client";

import { BookOpenIcon, PlusIcon } from "lucide-react";
import Link from "next/link";
import { type ReactElement, useState } from "react";
import { usePolling } from "@/components/core/api/use-polling";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import { Card } from "@/components/ui/section";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { BaseMenu } from "./base-menu";
import { describeContents, describeOwner } from "./describe";
import { NewBaseDialog } from "./new-base-dialog";
import { CountBadges } from "./status-badges";

const PATH = "/api/admin/knowledge";
const POLL_MS = 3000;

export function NewBaseButton({ workspaceId }: { workspaceId?: string }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant="primary" onClick={() => setOpen(true)}>
        <PlusIcon />
        New knowledge base
      </Button>
      {isOpen && <NewBaseDialog workspaceId={workspaceId} onClose={() => setOpen(false)} />}
    </>
  );
}

type ListProps = { workspaceId?: string; showsOwners?: boolean; onDeleted?(): void };

export function BaseList({ workspaceId, showsOwners, onDeleted }: ListProps): ReactElement {
  const pages = usePages<Base>({ path: PATH, filter: { workspaceId } });
  const { page, reload } = pages;
  usePolling(page?.items.some(({ pending }) => pending > 0) ? PATH : undefined, POLL_MS, async () => reload());
  function forget(): void {
    reload();
    onDeleted?.();
  }
  if (pages.isEmpty)
    return (
      <Card>
        <EmptyState icon={BookOpenIcon} title="No knowledge bases yet">
          Gather files, a website and common questions in one. An assistant then answers from them, and shows its
          sources.
        </EmptyState>
      </Card>
    );
  return (
    <PagedList pages={pages} noun="knowledge bases">
      {(base) => (
        <li key={base.id} className="flex items-center pr-3">
          <Link
            href={`/settings/knowledge/${base.id}`}
            prefetch={false}
            className="group flex min-w-0 flex-1 items-center gap-3 rounded-xl py-3 pr-2 pl-4"
          >
            <IconTile icon={BookOpenIcon} />
            <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-1.5 gap-y-1">
              <span className="min-w-0 flex-1 basis-52 wrap-anywhere">
                <span className="block text-sm font-medium group-hover:text-accent-text">{base.name}</span>
                <span className="block text-[13px] text-ink-soft">
                  {showsOwners && `${describeOwner(base)} · `}
                  {describeContents(base)}
                </span>
              </span>
              <CountBadges {...base} />
            </span>
          </Link>
          <BaseMenu base={base} onRenamed={reload} onDeleted={forget} />
        </li>
      )}
    </PagedList>
  );
}
