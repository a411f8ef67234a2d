import { z } from "zod";
import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import { fetchForSignIn } from "@/lib/gateway/outbound/fetch-for-sign-in";
import { openClient, openTokens, storedSignInSchema } from "./stored";

const endedSchema = storedSignInSchema.extend({ url: z.string() });

/** RFC 7009, which the library lacks. Revoking a refresh token should end its access tokens too. */
async function revoke(tenantId: string, serverId: string, ended: z.output<typeof endedSchema>): Promise<void> {
  const server = { id: serverId, tenantId, url: ended.url };
  const { authority, accessToken, refreshToken } = await openTokens(ended.tokens, server, ended.memberId);
  const { metadata, revocation } = authority;
  if (!revocation) return;
  const { selectClientAuthMethod } = await import("@modelcontextprotocol/client");
  const client = await openClient(tenantId, authority, ended.client);
  const methods =
    revocation.revocation_endpoint_auth_methods_supported ?? metadata?.token_endpoint_auth_methods_supported;
  const { client_id, client_secret } = client;
  const headers = new Headers({ "content-type": "application/x-www-form-urlencoded" });
  const body = new URLSearchParams({
    token: refreshToken ?? accessToken,
    token_type_hint: refreshToken ? "refresh_token" : "access_token",
  });
  if (selectClientAuthMethod(client, methods ?? []) === "client_secret_basic") {
    headers.set("authorization", `Basic ${btoa(`${client_id}:${client_secret}`)}`);
  } else {
    body.set("client_id", client_id);
    if (client_secret) body.set("client_secret", client_secret);
  }
  await fetchForSignIn()(revocation.revocation_endpoint, { method: "POST", headers, body, redirect: "manual" });
}

/**
 * An admin in Settings ends the shared sign-in or their own. The tokens are gone here, whatever the other side does.
 * Only this asks the service to revoke them. Tokens that go with their member or their server are merely deleted.
 */
export async function signOut(actor: Actor, serverId: string, { asAdmin }: { asAdmin: boolean }): Promise<void> {
  const args = { ...asActor(actor), p_server_id: serverId, p_as_admin: asAdmin };
  const ended = endedSchema.nullable().parse(await callFunction("end_tool_sign_in", args));
  if (!ended) return;
  await revoke(actor.tenant.id, serverId, ended).catch(() =>
    log().info({ tenantId: actor.tenant.id, serverId }, "a tool server's tokens were not revoked"),
  );
}
