import type { Session } from "@supabase/supabase-js";
import { callFunction } from "@/lib/core/infra/database";
import { serviceClient } from "@/lib/core/infra/supabase";
import type { VisitorContext } from "./context";
import { authUnavailable } from "./cookie-session";
import { asSession, requireIdentity } from "./load-member";
import { syntheticAddress } from "./manage-account";
import type { SignedIn } from "./schema";

/** A session on a client's site is bound to that client before anyone is given its tokens. */
async function issue({ tenant, session }: VisitorContext, opened: Session, isPreview = false): Promise<SignedIn> {
  const accessToken = opened.access_token;
  if (!tenant.workspaceId) return { accessToken };
  try {
    const identity = await requireIdentity(accessToken);
    const binding = { p_workspace_id: tenant.workspaceId, p_is_preview: isPreview };
    await callFunction("bind_session", { ...asSession({ tenant, identity }), ...binding });
    return { accessToken };
  } catch (error) {
    session.clear();
    throw error;
  }
}

/** Checks the password with Supabase Auth and sets the session cookie. Undefined if the password is wrong. */
export async function openSession(
  context: VisitorContext,
  memberId: string,
  password: string,
): Promise<SignedIn | undefined> {
  const { data, error } = await context.session.auth.signInWithPassword({
    email: syntheticAddress(memberId),
    password,
  });
  if (!error) return issue(context, data.session);
  if (error.status === 400 || error.status === 422) return undefined;
  throw authUnavailable(error);
}

/** For a password that has just been set, and so cannot be wrong. */
export async function openNewSession(context: VisitorContext, memberId: string, password: string): Promise<SignedIn> {
  const signedIn = await openSession(context, memberId, password);
  if (!signedIn) throw authUnavailable(new Error("A password that was just set was refused."));
  return signedIn;
}

/** An admin's session on a client's site. It takes no password: Auth makes a recovery link, which is spent at once. */
export async function openPreviewSession(context: VisitorContext, adminId: string): Promise<SignedIn> {
  const link = await serviceClient().auth.admin.generateLink({ type: "recovery", email: syntheticAddress(adminId) });
  if (link.error) throw authUnavailable(link.error);
  const { data, error } = await context.session.auth.verifyOtp({
    type: "recovery",
    token_hash: link.data.properties.hashed_token,
  });
  if (!data.session) throw authUnavailable(error);
  return issue(context, data.session, true);
}
