import type { MemberContext } from "@/lib/core/auth/context";
import { findGate } from "@/lib/core/auth/find-gate";
import { isAdmin } from "@/lib/core/auth/schema";

/** Whether the API's screen is for this member. An admin always has it, and is told there what the plan lacks. */
export async function offersApi(context: MemberContext): Promise<boolean> {
  return isAdmin(context.member) || (context.tenant.allowMemberTokens && !(await findGate(context, "api")));
}
