import { z } from "zod";
import type { MemberContext } from "@/lib/core/auth/context";
import { asActor } from "@/lib/core/auth/context";
import { callFunction, unwrapAll } from "@/lib/core/infra/database";
import type { Workspace } from "./schema";

export async function listWorkspaces({ db }: MemberContext): Promise<Workspace[]> {
  const rows = await unwrapAll(db.from("workspaces").select("id, name, is_default").order("created_at").order("id"));
  return rows.map(({ id, name, is_default }) => ({ id, name, isDefault: is_default }));
}

/** One workspace, by default the current one, and any that the member was taken out of: those chats have no other list. */
export async function listShownWorkspaceIds(context: MemberContext, workspaceId?: string): Promise<string[]> {
  const shown = await callFunction("list_shown_workspaces", asActor(context));
  const [current, ...left] = z.tuple([z.string()], z.string()).parse(shown);
  return [workspaceId ?? current, ...left];
}
