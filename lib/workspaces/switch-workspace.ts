import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/auth/context";
import { callFunction } from "@/lib/infra/database";

/** Sets where the member's new chats go, on all of their devices. */
export async function switchWorkspace(context: MemberContext, workspaceId: string): Promise<void> {
  await callFunction("switch_workspace", { ...asActor(context), p_workspace_id: workspaceId });
}

/** The current workspace, and any that the member was taken out of: their chats there have no other list to be in. */
export async function listShownWorkspaceIds(context: MemberContext): Promise<string[]> {
  return z.array(z.string()).parse(await callFunction("list_shown_workspaces", asActor(context)));
}
