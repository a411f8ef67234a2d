"use client";

import { useLocale, useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { AssistantLinks } from "@/components/assistant/assistants/assistant-links";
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

export function UsedBy({ base }: { base: Base }): ReactNode {
  const searchers = useSearchers(base);
  return typeof searchers !== "string" && <AssistantLinks assistants={searchers} workspaceId={base.workspaceId} />;
}

/** For the question whether to delete it. */
export function WhoLosesIt({ base }: { base: Base }): ReactElement {
  const t = useTranslations("knowledge.usedBy");
  const locale = useLocale();
  const searchers = useSearchers(base);
  if (searchers === "loading") return <Notice tone="neutral">{t("looking")}</Notice>;
  if (searchers === "unknown") return <Notice tone="warning">{t("unknown")}</Notice>;
  if (searchers.length === 0) return <Notice tone="neutral">{t("nobody")}</Notice>;
  const names = new Intl.ListFormat(locale === "en" ? "en-GB" : locale).format(searchers.map(({ name }) => name));
  return <Notice tone="warning">{t("losers", { names })}</Notice>;
}
