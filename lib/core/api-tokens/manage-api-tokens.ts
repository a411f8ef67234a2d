import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { byTime, readAllPages, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import {
  type ApiToken,
  type ApiTokenQuery,
  apiTokenSchema,
  type CreatedApiToken,
  type NewApiToken,
  TOKEN_PREFIX,
} from "./schema";

const NEWEST_FIRST = byTime("createdAt");

/** The token is given once; only its hash is kept. */
export async function createApiToken(context: MemberContext, input: NewApiToken): Promise<CreatedApiToken> {
  const token = TOKEN_PREFIX + createLinkToken().token;
  const created = await callFunction("create_api_token", {
    ...asActor(context),
    p_name: input.name,
    p_purpose: input.purpose,
    p_token_hash: hashLinkToken(token),
    p_hint: token.slice(-4),
    p_workspace_id: input.workspaceId,
    p_days: input.expiresInDays ?? undefined,
  });
  return { ...apiTokenSchema.parse(created), token };
}

/** An admin looks through everyone's. */
export async function searchApiTokens(context: MemberContext, query: ApiTokenQuery): Promise<Page<ApiToken>> {
  const args = { ...asActor(context), ...toPageArgs(query, NEWEST_FIRST), p_whose: query.whose };
  return toPage(apiTokenSchema.array().parse(await callFunction("list_api_tokens", args)), query, NEWEST_FIRST);
}

export function listApiTokens(context: MemberContext, whose?: ApiTokenQuery["whose"]): Promise<ApiToken[]> {
  return readAllPages((query) => searchApiTokens(context, { ...query, whose }));
}

export async function revokeApiToken(context: MemberContext, id: string): Promise<void> {
  await callFunction("revoke_api_token", { ...asActor(context), p_id: id });
}
