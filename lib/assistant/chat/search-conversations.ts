import { z } from "zod";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { findSearchTerm } from "@/lib/core/text/find-search-term";
import { listSearchTerms } from "@/lib/core/text/fold-for-search";
import { toOneLine } from "@/lib/core/text/schema";
import { filesOf, type MessagePart, type SearchHit, textOf } from "./schema";

const hitsSchema = z.array(
  z.object({ id: z.string(), title: z.string(), messageId: z.string().nullable(), parts: z.string().nullable() }),
);

const BEFORE = 30;
const AFTER = 90;

function excerptOf(parts: MessagePart[], query: string): string {
  const text = toOneLine([textOf(parts), ...filesOf(parts).map(({ filename }) => filename)].join(" "));
  const at = findSearchTerm(text, listSearchTerms(query)[0] ?? "") ?? 0;
  const start = at > BEFORE ? at - BEFORE : 0;
  return `${start > 0 ? "…" : ""}${text.slice(start, at + AFTER)}`.toWellFormed();
}

/** The 20 most recently used chats that hold every word and phrase, on any branch and in any workspace. */
export async function searchConversations({ tenant, member }: MemberContext, query: string): Promise<SearchHit[]> {
  await takeTokens(
    [{ key: tenantKey(tenant.id, "search", member.id), capacity: 120, seconds: 60 }],
    phrase("replies.errors.searchingTooFast"),
  );
  const hits = hitsSchema.parse(
    await callFunction("search_conversations", { p_tenant_id: tenant.id, p_member_id: member.id, p_query: query }),
  );
  return hits.map(({ parts, ...hit }) => ({ ...hit, excerpt: parts ? excerptOf(JSON.parse(parts), query) : "" }));
}
