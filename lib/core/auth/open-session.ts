import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { serviceClient } from "@/lib/core/infra/supabase";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { AnonymousContext } from "./context";
import { authUnavailable } from "./errors";
import { asSession, requireIdentity } from "./load-member";
import { type Asker, rationTokens } from "./ration-tokens";
import { recoveryGrant, syntheticAddress, type Tokens } from "./request-tokens";
import type { SignedIn } from "./schema";

/** A session on a client's site is bound to that client before anyone is given its tokens. */
async function bindToSite(tenant: Tenant, tokens: Tokens, isPreview: boolean): Promise<void> {
  if (!tenant.workspaceId) return;
  const identity = await requireIdentity(tokens.access_token);
  const binding = { p_workspace_id: tenant.workspaceId, p_is_preview: isPreview };
  await callFunction("bind_session", { ...asSession({ tenant, identity }), ...binding });
}

/** Gives the caller a session that Auth has just made, and sets the cookie. */
export async function openSession({ tenant, session }: AnonymousContext, tokens: Tokens): Promise<SignedIn> {
  await bindToSite(tenant, tokens, false);
  session.keep(tokens);
  return { accessToken: tokens.access_token };
}

/**
 * For signing in after a change that stands, which `done` names. "Try again" would be untrue then, since the link is
 * spent or the old password is gone.
 */
export async function openSessionAfter(
  done: string,
  context: AnonymousContext,
  tokens: Tokens | Promise<Tokens>,
): Promise<SignedIn> {
  try {
    return await openSession(context, await tokens);
  } catch (error) {
    log().warn({ err: error }, "a session could not be opened after a change");
    context.session.clear();
    const retryAfter = AppError.is(error) ? error.retryAfter : undefined;
    const wait = retryAfter && retryAfter > 2 ? `in ${retryAfter} seconds` : "in a moment";
    const message = `${done}, but you could not be signed in just now. Sign in with your new password ${wait}.`;
    throw new AppError("sign_in_needed", message, { retryAfter });
  }
}

/** An admin's session on a client's site. It takes no password: Auth makes a recovery link, which is spent at once. */
export async function openPreviewSession(site: Tenant, admin: Asker): Promise<Tokens> {
  const email = syntheticAddress(admin.memberId);
  const link = await serviceClient().auth.admin.generateLink({ type: "recovery", email });
  if (link.error) throw authUnavailable(link.error);
  const tokens = await rationTokens(recoveryGrant(link.data.properties.hashed_token), admin);
  if (!tokens) throw authUnavailable(new Error("A recovery link that was just made was refused."));
  await bindToSite(site, tokens, true);
  return tokens;
}
