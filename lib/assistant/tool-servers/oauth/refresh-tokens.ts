// A refresh token may work only once, and a second use may end the sign-in. So one caller refreshes, and the others wait.
// Only a call refreshes, so a sign-in that nobody uses can run out at the service. It can also end if the answer to a
// refresh is lost on the way.
import { setTimeout as sleep } from "node:timers/promises";
import { callFunction, insist } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { fetchForSignIn } from "@/lib/gateway/outbound/fetch-for-sign-in";
import { readErrorCode } from "./read-error-code";
import {
  openClient,
  openTokens,
  readTokens,
  type Server,
  type StoredSignIn,
  sealTokens,
  storedSignInSchema,
  type Tokens,
} from "./stored";

export type OpenSignIn = Omit<StoredSignIn, "tokens"> & Tokens & { sealedId: string };

const POLL_MS = 200;
/** Longer than a lease, so that one which its holder died with is taken over. */
const MAX_WAIT_MS = 35_000;

async function findSignIn(server: Server, memberId: string | null): Promise<StoredSignIn | null> {
  const args = { p_tenant_id: server.tenantId, p_server_id: server.id, p_member_id: memberId };
  return storedSignInSchema.nullable().parse(await callFunction("find_tool_sign_in", args));
}

async function open(
  stored: StoredSignIn | null,
  server: Server,
  memberId: string | null,
): Promise<OpenSignIn | undefined> {
  if (!stored) return undefined;
  const { tokens, ...rest } = stored;
  // The owner is the caller's word and not the row's, so that nobody's tokens can open for another's call.
  const owner = server.signIn === "personal" ? memberId : null;
  try {
    return { ...rest, ...(await openTokens(tokens, server, owner)), sealedId: tokens.id };
  } catch (error) {
    // Signing in again mends tokens that are damaged. They are kept, in case only the master key is wrong.
    if (AppError.is(error, "conflict")) return undefined;
    throw error;
  }
}

export async function loadSignIn(server: Server, memberId: string | null): Promise<OpenSignIn | undefined> {
  return open(await findSignIn(server, memberId), server, memberId);
}

async function loseSignIn(server: Server, { sealedId }: OpenSignIn, isClientGone = false): Promise<void> {
  const args = { p_tenant_id: server.tenantId, p_sealed_id: sealedId, p_is_client_gone: isClientGone };
  await callFunction("lose_tool_sign_in", args);
}

async function requestTokens(server: Server, { authority, client }: OpenSignIn, refreshToken: string): Promise<Tokens> {
  const { refreshAuthorization } = await import("@modelcontextprotocol/client");
  const clientInformation = await openClient(server.tenantId, authority, client);
  const options = { ...authority, clientInformation, refreshToken, fetchFn: fetchForSignIn() };
  return readTokens(await refreshAuthorization(authority.issuer, options), authority);
}

/** For the holder of the lease. It takes no signal: once the request is out, its answer must be kept. */
async function spendRefreshToken(server: Server, signIn: OpenSignIn, refreshToken: string): Promise<void> {
  const lease = { p_tenant_id: server.tenantId, p_sealed_id: signIn.sealedId };
  let tokens: Tokens;
  try {
    tokens = await requestTokens(server, signIn, refreshToken);
  } catch (error) {
    const code = readErrorCode(error);
    log().warn(
      { tenantId: server.tenantId, serverId: server.id, code },
      "a sign-in to a tool server was not refreshed",
    );
    // An admin can mend a client that they gave, and its refresh tokens then work again.
    const isClientGone = code === "invalid_client" && signIn.client.kind !== "given";
    if (isClientGone || code === "invalid_grant") return loseSignIn(server, signIn, isClientGone);
    await callFunction("settle_tool_refresh", lease);
    if (AppError.is(error)) throw error;
    if (code === "invalid_client")
      throw new AppError(
        "conflict",
        "The sign-in service refuses the client id or secret. An admin must enter them again.",
      );
    throw new AppError("unavailable", "The sign-in service did not renew the sign-in. Try again in a moment.");
  }
  const sealed = await insist(() => sealTokens(tokens, server, signIn.memberId));
  await insist(() => callFunction("settle_tool_refresh", { ...lease, p_tokens: sealed }));
}

/** The sign-in with newer tokens than `stale`, or undefined if it is over. An outage throws, and ends nothing. */
export async function refreshTokens(
  server: Server,
  memberId: string | null,
  stale: OpenSignIn,
): Promise<OpenSignIn | undefined> {
  const lease = { p_tenant_id: server.tenantId, p_sealed_id: stale.sealedId };
  for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline; await sleep(POLL_MS)) {
    if (!stale.refreshToken) await loseSignIn(server, stale);
    else if (await callFunction("lease_tool_refresh", lease))
      await spendRefreshToken(server, stale, stale.refreshToken);
    const stored = await findSignIn(server, memberId);
    if (stored?.tokens.id !== stale.sealedId) return open(stored, server, memberId);
  }
  throw new AppError("unavailable", "The sign-in is still being renewed. Try again in a moment.");
}
