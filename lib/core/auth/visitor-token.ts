// A widget's visitors are no Supabase users. Each has a random token of ours, which is stored only as its hash.
import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { VisitorContext } from "./context";

const PREFIX = "vis_";

const sessionSchema = z.object({
  id: z.string(),
  widgetId: z.string(),
  workspaceId: z.string(),
  sessionId: z.string(),
});

export const isVisitorToken = (token: string | undefined): token is string => token?.startsWith(PREFIX) ?? false;

export function createVisitorToken(): { token: string; hash: string } {
  const token = PREFIX + createLinkToken().token;
  return { token, hash: hashLinkToken(token) };
}

export async function requireVisitor(
  tenant: Tenant,
  accessToken: string | undefined,
): Promise<Omit<VisitorContext, "clientAddress">> {
  if (!isVisitorToken(accessToken)) throw new AppError("unauthenticated", "This route needs a visitor's token.");
  const which = { p_tenant_id: tenant.id, p_token_hash: hashLinkToken(accessToken) };
  const { sessionId, ...visitor } = sessionSchema.parse(await callFunction("find_visitor", which));
  return { tenant, visitor, identity: { memberId: visitor.id, sessionId, accessToken } };
}
