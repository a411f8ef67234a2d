import { userAgentFromString } from "next/server";
import { z } from "zod";
import type { MemberContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { type Order, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page, PageQuery } from "@/lib/core/paging/schema";
import { idSchema } from "@/lib/core/text/schema";
import { type Session, sessionSchema } from "./schema";

const storedSchema = sessionSchema
  .omit({ browser: true, system: true })
  .extend({ rank: z.number(), userAgent: z.string().nullable() });
type Stored = z.output<typeof storedSchema>;

const BY_RANK: Order<Stored> = {
  keySchema: z.tuple([z.string().regex(/^\d{1,16}$/), idSchema]),
  keyOf: ({ rank, id }) => [String(rank), id],
};

function describeSession({ rank: _rank, userAgent, ...session }: Stored): Session {
  const { browser, os } = userAgentFromString(userAgent ?? "");
  return { ...session, browser: browser.name ?? null, system: os.name ?? null };
}

export async function listSessions(context: MemberContext, query: PageQuery): Promise<Page<Session>> {
  const { p_limit, p_after } = toPageArgs(query, BY_RANK);
  const found = storedSchema
    .array()
    .parse(await callFunction("list_sessions", { ...asSession(context), p_limit, p_after }));
  const { items, nextCursor } = toPage(found, query, BY_RANK);
  return { items: items.map(describeSession), nextCursor };
}

/** Without an id, ends all but the caller's own. */
export async function endSessions(context: MemberContext, id?: string): Promise<void> {
  await callFunction("end_sessions", { ...asSession(context), p_ended_id: id });
}
