import { startClearingFormerMembers } from "@/lib/agency/members/clear-former-members";
import { confirmPassword } from "@/lib/core/auth/confirm-password";
import type { CallerContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";

export async function deleteAccount(context: CallerContext, password?: string): Promise<void> {
  await confirmPassword(context, password);
  await callFunction("delete_own_account", { p_tenant_id: context.tenant.id, p_member_id: context.member.id });
  await startClearingFormerMembers();
}
