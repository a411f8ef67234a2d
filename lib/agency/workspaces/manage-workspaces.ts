import { startSendingSsoNotices } from "@/lib/agency/mail/send-sso-notices";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { runBatches } from "@/lib/core/infra/run-batches";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import type { CreatedWorkspace, NewWorkspace, Place, WorkspaceChange, WorkspaceDeletion } from "./schema";

export async function createWorkspace(context: MemberContext, client: NewWorkspace): Promise<CreatedWorkspace> {
  const id = await callFunction("create_client", { ...asActor(context), p_client: client });
  forgetTenant(context.tenant.id);
  return { id, name: client.name };
}

export async function updateWorkspace(context: MemberContext, id: string, changes: WorkspaceChange): Promise<void> {
  await callFunction("update_client", { ...asActor(context), p_id: id, p_changes: changes });
  forgetTenant(context.tenant.id);
}

/**
 * No chat is lost. What cannot be kept is deleted only `withContents`; without, it is a 409. If this is cut short, the
 * workspace is still there, and deleting it again goes on from where it stopped.
 */
export async function deleteWorkspace(
  context: MemberContext,
  id: string,
  { withContents, moveTo }: WorkspaceDeletion,
): Promise<void> {
  const deletion = { ...asActor(context), p_id: id, p_with_contents: withContents, p_move_to: moveTo };
  await runBatches(() => callFunction("continue_workspace_deletion", deletion));
  forgetTenant(context.tenant.id);
  await startSendingSsoNotices();
}

export async function setWorkspaceMember(
  context: MemberContext,
  { id, memberId }: Place,
  isIn: boolean,
): Promise<void> {
  await callFunction("set_workspace_member", {
    ...asActor(context),
    p_workspace_id: id,
    p_member_id: memberId,
    p_is_in: isIn,
  });
  await startSendingSsoNotices();
}
