import { z } from "zod";
import { asOwnerOf } from "@/lib/assistant/chat/manage-conversations";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { byTime, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page, PageQuery } from "@/lib/core/paging/schema";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { type ListedShare, listedShareSchema, type Sharing, shareSchema } from "./responses";
import { sharedPath } from "./schema";

const storedSchema = z.object({
  workspaceName: z.string(),
  site: z.object({ slug: z.string().nullable(), primaryHostname: z.string().nullable() }),
  share: shareSchema.omit({ url: true, agencyUrl: true }).nullable(),
});

const BY_NEWEST = byTime("sharedAt");

/** The link is on the workspace's own site wherever it is made, so that a client's people are never sent to the agency's. */
function addLinks({ tenant }: MemberContext, stored: unknown): Sharing {
  const { workspaceName, site, share } = storedSchema.parse(stored);
  if (!share) return { workspaceName, share };
  const url = buildOrigin(site) + sharedPath(share.id);
  const agencyUrl = site.slug === tenant.slug ? undefined : buildOrigin(tenant) + sharedPath(share.id);
  return { workspaceName, share: { ...share, url, agencyUrl } };
}

export async function getSharing(context: MemberContext, conversationId: string): Promise<Sharing> {
  return addLinks(context, await callFunction("get_chat_sharing", asOwnerOf(context, conversationId)));
}

/** Makes the link, or brings it up to date. */
export async function shareChat(context: MemberContext, conversationId: string): Promise<Sharing> {
  return addLinks(context, await callFunction("share_chat", asOwnerOf(context, conversationId)));
}

export async function unshareChat(context: MemberContext, conversationId: string): Promise<void> {
  await callFunction("unshare_chat", asOwnerOf(context, conversationId));
}

export async function listShares({ tenant, member }: MemberContext, query: PageQuery): Promise<Page<ListedShare>> {
  const args = { p_tenant_id: tenant.id, p_member_id: member.id, ...toPageArgs(query, BY_NEWEST) };
  return toPage(listedShareSchema.array().parse(await callFunction("list_shared_chats", args)), query, BY_NEWEST);
}
