import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin, roleSchema } from "@/lib/core/auth/schema";
import { callFunction, unwrapAll } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { serviceClient } from "@/lib/core/infra/supabase";
import { inviteMember } from "./invite-member";
import type { PendingInvitation, SentInvitation } from "./schema";

/** Read as the server, because the table holds hashes that no member may see. A manager has only their members'. */
export async function listInvitations({ tenant, member }: MemberContext): Promise<PendingInvitation[]> {
  const all = serviceClient()
    .from("invitations")
    .select("id, email, role, workspace_id, expires_at")
    .eq("tenant_id", tenant.id);
  const query = isAdmin(member) ? all : all.eq("role", "member").eq("workspace_id", member.managedWorkspaceId ?? "");
  const rows = await unwrapAll(query.order("email"));
  return rows.flatMap(({ id, email, role, workspace_id, expires_at }) => {
    const expiry = new Date(expires_at);
    if (!email) return [];
    return {
      id,
      email,
      role: roleSchema.parse(role),
      workspaceId: workspace_id,
      expiresAt: expiry.toISOString(),
      isExpired: expiry < new Date(),
    };
  });
}

/** Only a link's hash is kept, so sending or copying it again means a new link, which ends the old one. */
export async function renewInvitation(context: MemberContext, id: string, mail: boolean): Promise<SentInvitation> {
  const found = (await listInvitations(context)).find((invitation) => invitation.id === id);
  if (!found) throw new AppError("not_found", "There is no such invitation.");
  return inviteMember(context, { ...found, workspaceId: found.workspaceId ?? undefined, mail });
}

export async function revokeInvitation(context: MemberContext, id: string): Promise<void> {
  await callFunction("revoke_invitation", { ...asActor(context), p_id: id });
}
