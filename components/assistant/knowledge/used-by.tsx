"use client";

import Link from "next/link";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { Notice } from "@/components/ui/feedback";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { MAX_PAGE_SIZE, type Page } from "@/lib/core/paging/schema";

/** The assistants that search a base, which only an admin may list. Unknown if some could not be looked at. */
function useSearchers({ id, workspaceId }: Base): Assistant[] | "loading" | "unknown" {
  const query = new URLSearchParams({ limit: `${MAX_PAGE_SIZE}`, ...(workspaceId && { workspaceId }) });
  const { data, error } = useResource<Page<Assistant>>(`/api/admin/assistants?${query}`);
  if (!data) return error ? "unknown" : "loading";
  const found = data.items.filter(({ knowledgeBaseIds }) => knowledgeBaseIds.includes(id));
  return found.length === 0 && data.nextCursor ? "unknown" : found;
}

const MAX_NAMED = 5;

export function UsedBy({ base }: { base: Base }): ReactNode {
  const searchers = useSearchers(base);
  if (typeof searchers === "string") return null;
  const list = base.workspaceId ? `/settings/clients/${base.workspaceId}/assistants` : "/settings/assistants";
  const link = (href: string, text: string): ReactElement => (
    <Link href={href} prefetch={false} className="link font-normal">
      <bdi>{text}</bdi>
    </Link>
  );
  if (searchers.length === 0) return <>No assistant uses it yet. {link(list, "Give it to one")}.</>;
  return (
    <>
      Used by{" "}
      {searchers.slice(0, MAX_NAMED).map(({ id, name }, index) => (
        <Fragment key={id}>
          {index > 0 && ", "}
          {link(`/settings/assistants/${id}`, name)}
        </Fragment>
      ))}
      {searchers.length > MAX_NAMED && " and others"}.
    </>
  );
}

/** For the question whether to delete it. */
export function WhoLosesIt({ base }: { base: Base }): ReactElement {
  const searchers = useSearchers(base);
  if (searchers === "loading") return <Notice tone="neutral">Looking for assistants that use it…</Notice>;
  if (searchers === "unknown") return <Notice tone="warning">Assistants may be using it.</Notice>;
  if (searchers.length === 0) return <Notice tone="neutral">No assistant uses it.</Notice>;
  const names = new Intl.ListFormat("en-GB").format(searchers.map(({ name }) => name));
  return <Notice tone="warning">{names} will no longer answer from it.</Notice>;
}
