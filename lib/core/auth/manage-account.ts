import { randomUUID } from "node:crypto";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { serviceClient } from "@/lib/core/infra/supabase";
import { authUnavailable } from "./cookie-session";

/** Supabase Auth knows a member only by this, so one real address can be two unrelated accounts at two tenants. */
export function syntheticAddress(memberId: string): string {
  return `${memberId}@members.invalid`;
}

function explainRefusal(error: { code: string | undefined }): AppError {
  return error.code === "weak_password"
    ? fieldError("password", "This password is too weak. Choose another.")
    : authUnavailable(error);
}

/** Makes the Auth user, then lets `attach` make its member row. If that is refused, the user is taken back. */
export async function createAccount(password: string, attach: (memberId: string) => Promise<unknown>): Promise<string> {
  const id = randomUUID();
  const { admin } = serviceClient().auth;
  const { error } = await admin.createUser({ id, email: syntheticAddress(id), password, email_confirm: true });
  if (error) throw explainRefusal(error);
  try {
    await attach(id);
  } catch (refusal) {
    // After a lost answer the member may exist after all, and deleting the user would take them along.
    if (AppError.is(refusal) && refusal.status < 500) {
      const removal = await admin.deleteUser(id);
      if (removal.error) log().warn({ err: removal.error, userId: id }, "an unused auth user was left behind");
    }
    throw refusal;
  }
  return id;
}

export async function setPassword(memberId: string, password: string): Promise<void> {
  const { error } = await serviceClient().auth.admin.updateUserById(memberId, { password });
  if (error) throw explainRefusal(error);
}
