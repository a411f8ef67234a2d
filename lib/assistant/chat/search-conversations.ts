import { z } from "zod";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { cutExcerpt } from "@/lib/core/text/cut-excerpt";
import { findMatches } from "@/lib/core/text/find-search-term";
import { listSearchTerms } from "@/lib/core/text/fold-for-search";
import { filesOf, type MessagePart, type SearchHit, textOf } from "./schema";

const hitsSchema = z.array(
  z.object({ id: z.string(), title: z.string(), messageId: z.string().nullable(), parts: z.string().nullable() }),
);

function excerptOf(parts: MessagePart[], term: string): string {
  return cutExcerpt([textOf(parts), ...filesOf(parts).map(({ filename }) => filename)].join("\n\n"), term);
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
  const terms = listSearchTerms(query);
  return hits.map(({ parts, ...hit }) => {
    const excerpt = parts ? excerptOf(JSON.parse(parts), terms[0] ?? "") : "";
    return {
      ...hit,
      excerpt,
      titleMatches: findMatches(hit.title, terms),
      excerptMatches: findMatches(excerpt, terms),
    };
  });
}
