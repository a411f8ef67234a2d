import { startSendingSsoNotices } from "@/lib/agency/mail/send-sso-notices";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import type { Member } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { startClearingFormerMembers } from "./clear-former-members";
import type { Profile, RoleChange } from "./schema";

export async function setMemberRole(
  context: MemberContext,
  id: string,
  { role, workspaceId }: RoleChange,
): Promise<void> {
  await callFunction("set_member_role", {
    ...asActor(context),
    p_member_id: id,
    p_role: role,
    p_workspace_id: workspaceId,
  });
  await startSendingSsoNotices();
}

/** Takes their sign-in, own keys and chats too. */
export async function removeMember(context: MemberContext, id: string): Promise<void> {
  await callFunction("remove_member", { ...asActor(context), p_member_id: id });
  await startClearingFormerMembers();
}

async function renameSelf(context: MemberContext, name: string): Promise<void> {
  // Each change is an entry in the audit log, which nobody can prune.
  const key = tenantKey(context.tenant.id, "rename", context.member.id);
  await takeTokens([{ key, capacity: 20, seconds: 3600 }], phrase("people.errors.renamedTooOften"));
  await callFunction("rename_member", { ...asActor(context), p_name: name });
}

export async function updateProfile(context: MemberContext, profile: Profile): Promise<Member> {
  const { name, language } = profile;
  if (name !== undefined) await renameSelf(context, name);
  if (language !== undefined) await callFunction("set_member_language", { ...asActor(context), p_language: language });
  return { ...context.member, ...profile };
}
