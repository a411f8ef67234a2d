import { serviceClient } from "@/lib/core/infra/supabase";
import type { AnonymousContext } from "./context";
import { authUnavailable, isOutage } from "./errors";

export async function endSession(accessToken: string): Promise<void> {
  const { error } = await serviceClient().auth.admin.signOut(accessToken, "local");
  // Any other refusal means that there was no such session, which is what was asked for.
  if (error && isOutage(error)) throw authUnavailable(error);
}

/** Ends the session itself, not just the cookie: a copy of its token stops working too. */
export async function signOut({ session }: AnonymousContext, bearerToken: string | undefined): Promise<void> {
  const accessToken = bearerToken ?? (await session.readAccessToken());
  if (accessToken) await endSession(accessToken);
  session.clear();
}
