import type { AnonymousContext } from "./context";
import { loadMember, requireIdentity } from "./load-member";
import type { SignedIn } from "./schema";

/** Trades the cookie for a new access token. Browsers need not call it: every request refreshes when it must. */
export async function refreshSession({ tenant, session }: AnonymousContext): Promise<SignedIn> {
  const sent = session.tokens?.access_token;
  const identity = await requireIdentity(await session.readAccessToken());
  await loadMember(tenant, identity);
  // Reading it has renewed it already if it was about to expire.
  const { accessToken } = identity.accessToken === sent ? await requireIdentity(await session.renew()) : identity;
  return { accessToken };
}
