import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { type ApiToken, apiTokenSchema, type CreatedApiToken, type NewApiToken, TOKEN_PREFIX } from "./schema";

/** The token is given once; only its hash is kept. */
export async function createApiToken(context: MemberContext, input: NewApiToken): Promise<CreatedApiToken> {
  const token = TOKEN_PREFIX + createLinkToken().token;
  const created = await callFunction("create_api_token", {
    ...asActor(context),
    p_name: input.name,
    p_token_hash: hashLinkToken(token),
    p_hint: token.slice(-4),
    p_workspace_id: input.workspaceId,
    p_days: input.expiresInDays ?? undefined,
  });
  return { ...apiTokenSchema.parse(created), token };
}

/** Newest first. An admin gets everyone's. */
export async function listApiTokens(context: MemberContext): Promise<ApiToken[]> {
  return apiTokenSchema.array().parse(await callFunction("list_api_tokens", asActor(context)));
}

export async function revokeApiToken(context: MemberContext, id: string): Promise<void> {
  await callFunction("revoke_api_token", { ...asActor(context), p_id: id });
}
