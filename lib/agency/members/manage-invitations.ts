import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { roleSchema } from "@/lib/core/auth/schema";
import { callFunction, unwrap, unwrapAll } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { serviceClient } from "@/lib/core/infra/supabase";
import { inviteMember } from "./invite-member";
import type { InvitationLink, PendingInvitation } from "./schema";

/** Read as the server, because the table holds hashes that no member may see. The caller must be an admin. */
export async function listInvitations({ tenant }: MemberContext): Promise<PendingInvitation[]> {
  const query = serviceClient()
    .from("invitations")
    .select("id, email, role, workspace_id, expires_at")
    .eq("tenant_id", tenant.id);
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
export async function renewInvitation(context: MemberContext, id: string, mail: boolean): Promise<InvitationLink> {
  const query = serviceClient().from("invitations").select("email, role, workspace_id");
  const [found] = await unwrap(query.eq("tenant_id", context.tenant.id).eq("id", id));
  if (!found?.email) throw new AppError("not_found", "There is no such invitation.");
  return inviteMember(context, {
    email: found.email,
    role: roleSchema.parse(found.role),
    workspaceId: found.workspace_id ?? undefined,
    mail,
  });
}

export async function revokeInvitation(context: MemberContext, id: string): Promise<void> {
  await callFunction("revoke_invitation", { ...asActor(context), p_id: id });
}
