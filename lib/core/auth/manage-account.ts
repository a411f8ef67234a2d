import { randomUUID } from "node:crypto";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { serviceClient } from "@/lib/core/infra/supabase";
import { authBusy, authUnavailable } from "./errors";
import { type Asker, rationTokens } from "./ration-tokens";
import { passwordGrant, syntheticAddress, type Tokens } from "./request-tokens";

function explainRefusal(error: { code: string | undefined; status: number | undefined }): AppError {
  if (error.code === "weak_password") return fieldError("password", phrase("auth.errors.weakPassword"));
  return error.status === 429 ? authBusy() : authUnavailable(error);
}

/** For a password that has just been set, and so cannot be wrong. */
export async function tradeNewPassword(asker: Asker, password: string): Promise<Tokens> {
  const tokens = await rationTokens(passwordGrant(asker.memberId, password), asker);
  if (!tokens) throw authUnavailable(new Error("A password that was just set was refused."));
  return tokens;
}

async function deleteUnusedUser(id: string): Promise<void> {
  const { error } = await serviceClient().auth.admin.deleteUser(id);
  if (error) log().warn({ err: error, userId: id }, "an unused auth user was left behind");
}

/**
 * Makes the Auth user and its first session, and only then lets `attach` spend the link and make the member. If either
 * is refused, the user is taken back, so that the same form can be sent again.
 */
export async function createAccount<Attached>(
  { clientAddress }: { clientAddress: string },
  password: string,
  attach: (memberId: string) => Promise<Attached>,
): Promise<{ memberId: string; tokens: Tokens; attached: Attached }> {
  const memberId = randomUUID();
  const user = { id: memberId, email: syntheticAddress(memberId), password, email_confirm: true };
  const { error } = await serviceClient().auth.admin.createUser(user);
  if (error) throw explainRefusal(error);
  let tokens: Tokens | undefined;
  try {
    tokens = await tradeNewPassword({ memberId, clientAddress }, password);
    return { memberId, tokens, attached: await attach(memberId) };
  } catch (refusal) {
    // After a lost answer the member may exist after all, and deleting the user would take them along.
    if (!tokens || (AppError.is(refusal) && refusal.status < 500)) await deleteUnusedUser(memberId);
    throw refusal;
  }
}

/** Auth gets a password that nobody is told, with a character of each kind that a project's rules may ask for. */
export async function createAccountWithoutPassword(
  caller: { clientAddress: string },
  attach: (memberId: string) => Promise<unknown>,
): Promise<Tokens> {
  return (await createAccount(caller, `${createLinkToken().token}aA1!`, attach)).tokens;
}

/** Also ends all of the member's sessions. */
export async function setPassword(memberId: string, password: string): Promise<void> {
  const { error } = await serviceClient().auth.admin.updateUserById(memberId, { password });
  if (error) throw explainRefusal(error);
}
