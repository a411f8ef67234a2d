import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";

/** Sets where the member's new chats go, on all of their devices. */
export async function switchWorkspace(context: MemberContext, workspaceId: string): Promise<void> {
  await callFunction("switch_workspace", { ...asActor(context), p_workspace_id: workspaceId });
}
