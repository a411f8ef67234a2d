import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { notedLanguage } from "@/lib/core/infra/request-scope";
import { serviceClient } from "@/lib/core/infra/supabase";
import type { AnonymousContext } from "./context";
import { authUnavailable } from "./errors";
import { asSession, requireIdentity } from "./load-member";
import { type Asker, rationTokens } from "./ration-tokens";
import { recoveryGrant, syntheticAddress, type Tokens } from "./request-tokens";
import { type OwedStep, owedStepSchema, type SignedIn } from "./schema";

const MAX_USER_AGENT_LENGTH = 400;

type Device = Pick<AnonymousContext, "tenant" | "clientAddress" | "userAgent">;

type Opening = {
  /** The member has just given a code, or asks from a session that did. */
  hasPassedCode?: boolean;
  /** It is an admin's, on a client's site. */
  isPreview?: boolean;
};

/**
 * Every session passes here before anyone is given its tokens. One on a client's site is bound to that client. Gives the
 * step that it still owes.
 */
export async function admitSession(
  { tenant, clientAddress, userAgent }: Device,
  tokens: Tokens,
  { hasPassedCode = false, isPreview = false }: Opening = {},
): Promise<OwedStep | undefined> {
  const session = asSession({ tenant, identity: await requireIdentity(tokens.access_token) });
  if (tenant.workspaceId)
    await callFunction("bind_session", { ...session, p_workspace_id: tenant.workspaceId, p_is_preview: isPreview });
  const owes = await callFunction("record_session", {
    ...session,
    p_has_passed_code: hasPassedCode,
    p_user_agent: userAgent?.slice(0, MAX_USER_AGENT_LENGTH),
    p_address: clientAddress,
    p_language: isPreview ? undefined : notedLanguage(),
  });
  return owes ? owedStepSchema.parse(owes) : undefined;
}

/** Gives the caller a session that Auth has just made, and sets the cookie. */
export async function openSession(context: AnonymousContext, tokens: Tokens, opening?: Opening): Promise<SignedIn> {
  const owes = await admitSession(context, tokens, opening);
  context.session.keep(tokens);
  return { accessToken: tokens.access_token, owes };
}

/**
 * For signing in after a change that stands, which `done` names. "Try again" would be untrue then, since the link is
 * spent or the old password is gone.
 */
export async function openSessionAfter(
  done: "account" | "password",
  context: AnonymousContext,
  tokens: Tokens | Promise<Tokens>,
  opening?: Opening,
): Promise<SignedIn> {
  try {
    return await openSession(context, await tokens, opening);
  } catch (error) {
    log().warn({ err: error }, "a session could not be opened after a change");
    context.session.clear();
    const retryAfter = AppError.is(error) ? error.retryAfter : undefined;
    const seconds = retryAfter && retryAfter > 2 ? retryAfter : 0;
    throw new AppError("sign_in_needed", phrase("auth.errors.signInNeeded", { done, seconds }), { retryAfter });
  }
}

/** For someone who has been proved in another way. Auth makes a recovery link, which is spent at once. */
export async function issueTokens(asker: Asker): Promise<Tokens> {
  const email = syntheticAddress(asker.memberId);
  const link = await serviceClient().auth.admin.generateLink({ type: "recovery", email });
  if (link.error) throw authUnavailable(link.error);
  const tokens = await rationTokens(recoveryGrant(link.data.properties.hashed_token), asker);
  if (!tokens) throw authUnavailable(new Error("A recovery link that was just made was refused."));
  return tokens;
}

/** An admin's session on a client's site. It takes no password. */
export async function openPreviewSession(site: Device["tenant"], admin: Asker): Promise<Tokens> {
  const tokens = await issueTokens(admin);
  const device = { tenant: site, clientAddress: admin.clientAddress };
  await admitSession(device, tokens, { hasPassedCode: true, isPreview: true });
  return tokens;
}
