import type { OAuthTokens } from "@modelcontextprotocol/client";
import { z } from "zod";
import { type AnonymousContext, asActor, type MemberContext } from "@/lib/core/auth/context";
import { loadArrival, requireIdentity } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { sealedSecretSchema } from "@/lib/gateway/keys/seal-secret";
import { fetchForSignIn } from "@/lib/gateway/outbound/fetch-for-sign-in";
import { listToolsAs } from "../list-tools";
import { type ConnectError, signInSchema } from "../schema";
import { originOf } from "./own-client";
import { readErrorCode } from "./read-error-code";
import { expiredPage } from "./relay-answer";
import { answerSchema } from "./schema";
import { type Begun, clientSchema, openBegun, openClient, readTokens, sealTokens } from "./stored";

const flowSchema = z.object({
  id: z.string(),
  returnTo: z.string(),
  asAdmin: z.boolean(),
  isExpired: z.boolean(),
  answer: answerSchema,
  sealed: sealedSecretSchema,
  client: clientSchema,
  server: z.object({ id: z.string(), tenantId: z.string(), url: z.string(), signIn: signInSchema }),
});
type Flow = z.output<typeof flowSchema>;

/** RFC 9207. It comes before any reading of the answer, since even an error may be another server's. */
function isFromIssuer({ authority: { issuer, metadata } }: Begun, iss: string | undefined): boolean {
  if (iss === undefined) return metadata?.authorization_response_iss_parameter_supported !== true;
  return metadata ? iss === metadata.issuer : URL.parse(iss)?.href === new URL(issuer).href;
}

async function keepTokens(
  context: MemberContext,
  { id, server }: Flow,
  begun: Begun,
  issued: OAuthTokens,
): Promise<void> {
  const tokens = readTokens(issued, begun.authority);
  const endsAt = tokens.refreshToken ? undefined : tokens.expiresAt;
  await callFunction("complete_tool_sign_in", {
    ...asActor(context),
    p_flow_id: id,
    p_tokens: await sealTokens(tokens, server, server.signIn === "personal" ? context.member.id : null),
    // What was asked for. The answer's own word for it is in no fixed form, and could echo a secret.
    p_scope: begun.scope,
    p_ends_at: endsAt ? new Date(endsAt).toISOString() : null,
  });
}

async function redeemCode(context: MemberContext, flow: Flow): Promise<ConnectError | undefined> {
  if (flow.isExpired) return "expired";
  const { server, client, answer } = flow;
  const begun = await openBegun(flow.sealed, server);
  if (!isFromIssuer(begun, answer.iss)) return "wrong_issuer";
  if (answer.error === "access_denied") return "denied";
  if (answer.error === "invalid_scope") return "bad_scope";
  if (answer.error || !answer.code) return "refused";

  const { exchangeAuthorization } = await import("@modelcontextprotocol/client");
  const issued = await exchangeAuthorization(begun.authority.issuer, {
    ...begun.authority,
    clientInformation: await openClient(server.tenantId, begun.authority, client),
    authorizationCode: answer.code,
    iss: answer.iss,
    codeVerifier: begun.verifier,
    redirectUri: client.redirectUri,
    fetchFn: fetchForSignIn(),
  });
  await keepTokens(context, flow, begun, issued);
  return undefined;
}

function explainFailure(error: unknown, { server }: Flow): ConnectError {
  const code = AppError.is(error) ? error.code : readErrorCode(error);
  log().warn({ tenantId: server.tenantId, serverId: server.id, code }, "a sign-in to a tool server failed");
  if (AppError.is(error)) return code === "unavailable" ? "unreachable" : "expired";
  return code === "invalid_client" ? "bad_client" : "refused";
}

async function findMember(
  { tenant, session }: AnonymousContext,
  bearerToken?: string,
): Promise<MemberContext | undefined> {
  try {
    const arrival = await loadArrival(tenant, await requireIdentity(bearerToken ?? (await session.readAccessToken())));
    return arrival.owes ? undefined : arrival;
  } catch (error) {
    if (AppError.is(error, "unauthenticated")) return undefined;
    throw error;
  }
}

/** A person's browser is the caller, so whatever happens, this gives a page to send it to. */
export async function finishSignIn(
  caller: AnonymousContext & { bearerToken?: string },
  hostname: string,
  ticket: string,
): Promise<URL> {
  const context = await findMember(caller, caller.bearerToken);
  if (!context) return expiredPage(hostname);
  const args = { ...asActor(context), p_session_id: context.identity.sessionId, p_ticket_hash: hashLinkToken(ticket) };
  const flow = flowSchema.nullable().parse(await callFunction("take_tool_ticket", args));
  if (!flow) return expiredPage(hostname);

  const problem = await redeemCode(context, flow).catch((error: unknown) => explainFailure(error, flow));
  if (!problem && flow.asAdmin) await listToolsAs(context, flow.server.id);
  // Joined as text, so that no path can name another host.
  const page = new URL(originOf(hostname) + flow.returnTo);
  page.searchParams.delete(problem ? "connected" : "connectError");
  page.searchParams.set(problem ? "connectError" : "connected", problem ?? flow.server.id);
  return page;
}
