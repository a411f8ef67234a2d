import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { CreatedWorkspace, Place } from "./schema";

export async function createWorkspace(context: MemberContext, name: string): Promise<CreatedWorkspace> {
  return { id: await callFunction("create_workspace", { ...asActor(context), p_name: name }), name };
}

export async function renameWorkspace(context: MemberContext, id: string, name: string): Promise<void> {
  await callFunction("rename_workspace", { ...asActor(context), p_id: id, p_name: name });
}

/** Its chats move to the default workspace. What cannot move is deleted only `withContents`; without, it is a 409. */
export async function deleteWorkspace(context: MemberContext, id: string, withContents: boolean): Promise<void> {
  await callFunction("delete_workspace", { ...asActor(context), p_id: id, p_with_contents: withContents });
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
}
