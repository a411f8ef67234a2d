import { z } from "zod";
import type { MemberContext } from "@/lib/auth/context";
import { asActor } from "@/lib/auth/context";
import { callFunction, unwrapAll } from "@/lib/infra/database";
import type { Workspace } from "./schema";

export async function listWorkspaces({ db }: MemberContext): Promise<Workspace[]> {
  const rows = await unwrapAll(db.from("workspaces").select("id, name, is_default").order("created_at").order("id"));
  return rows.map(({ id, name, is_default }) => ({ id, name, isDefault: is_default }));
}

/** The current workspace, and any that the member was taken out of: their chats there have no other list to be in. */
export async function listShownWorkspaceIds(context: MemberContext): Promise<string[]> {
  return z.array(z.string()).parse(await callFunction("list_shown_workspaces", asActor(context)));
}
