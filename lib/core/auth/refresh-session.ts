import { isAuthRetryableFetchError } from "@supabase/supabase-js";
import type { VisitorContext } from "./context";
import { authUnavailable } from "./cookie-session";
import { loadMember, requireIdentity } from "./load-member";
import type { SignedIn } from "./schema";

/** Trades the cookie for a new access token. Browsers need not call it: every request refreshes when it must. */
export async function refreshSession({ tenant, session }: VisitorContext): Promise<SignedIn> {
  const identity = await requireIdentity(await session.readAccessToken());
  await loadMember(tenant, identity);
  const { data, error } = await session.auth.refreshSession();
  if (isAuthRetryableFetchError(error)) throw authUnavailable(error);
  return { accessToken: (await requireIdentity(data.session?.access_token)).accessToken };
}
