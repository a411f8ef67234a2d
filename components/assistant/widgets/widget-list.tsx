"use client";

import { MessageCircleIcon } from "lucide-react";
import type { ReactElement } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Badge, EmptyState } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import { LinkRow } from "@/components/ui/link-row";
import { Card } from "@/components/ui/section";
import type { Widget } from "@/lib/assistant/widgets/schema";
import type { Page } from "@/lib/core/paging/schema";
import { WidgetMenu } from "./widget-menu";

function Status({ isPaused, assistantId, spentToday, dailyBudget }: Widget): ReactElement {
  if (isPaused) return <Badge>Paused</Badge>;
  if (!assistantId) return <Badge tone="warning">No assistant</Badge>;
  if (spentToday >= dailyBudget.amount) return <Badge tone="warning">Budget spent</Badge>;
  return <Badge tone="success">Live</Badge>;
}

function WidgetRow({ widget, showsOwner }: { widget: Widget; showsOwner: boolean }): ReactElement {
  const { id, name, workspaceName, origins } = widget;
  const sites = origins.map((origin) => origin.replace("https://", "")).join(", ");
  return (
    <LinkRow
      href={`/settings/widgets/${id}`}
      picture={<IconTile icon={MessageCircleIcon} />}
      name={name}
      facts={
        <>
          {showsOwner && <bdi>{workspaceName}</bdi>}
          {showsOwner && " · "}
          {sites || "No site yet"}
        </>
      }
      status={<Status {...widget} />}
      menu={<WidgetMenu widget={widget} />}
    />
  );
}

/** With a workspace, that client's alone. */
export function WidgetList({ first, workspaceId }: { first: Page<Widget>; workspaceId?: string }): ReactElement {
  const pages = usePages({ path: "/api/admin/widgets", filter: { workspaceId }, first });
  if (first.items.length === 0)
    return (
      <Card>
        <EmptyState icon={MessageCircleIcon} title="No widgets yet">
          Put an assistant on a client's website with one line of HTML. It answers visitors, takes leads, and calls a
          person when one is needed.
        </EmptyState>
      </Card>
    );
  return (
    <PagedList pages={pages} noun="widgets">
      {(widget) => <WidgetRow key={widget.id} widget={widget} showsOwner={!workspaceId} />}
    </PagedList>
  );
}
