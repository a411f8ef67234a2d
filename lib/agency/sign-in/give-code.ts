import { checkCode } from "@/lib/agency/second-factor/check-code";
import type { ArrivalContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";

/** For a session that began without a code: one that came by single sign-on, or is older than the member's factor. */
export async function giveCode(context: ArrivalContext, code: string): Promise<void> {
  if (context.owes !== "code") return;
  await checkCode(context.tenant, context.member, code);
  await callFunction("record_session", { ...asSession(context), p_has_passed_code: true });
}
