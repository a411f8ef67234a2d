import { serviceClient } from "@/lib/core/infra/supabase";
import type { VisitorContext } from "./context";
import { authUnavailable } from "./cookie-session";

/** Ends the session itself, not just the cookie: a copy of its token stops working too. */
export async function signOut({ session }: VisitorContext, bearerToken: string | undefined): Promise<void> {
  const accessToken = bearerToken ?? (await session.readAccessToken());
  const outcome = accessToken ? await serviceClient().auth.admin.signOut(accessToken, "local") : undefined;
  // A 4xx means that there was no such session, which is what was asked for.
  if (outcome?.error && (!outcome.error.status || outcome.error.status >= 500)) throw authUnavailable(outcome.error);
  session.clear();
}
