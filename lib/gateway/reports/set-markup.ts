import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { MarkupChange } from "./schema";

export async function setMarkup(context: MemberContext, { month, percent, workspaceId }: MarkupChange): Promise<void> {
  await callFunction("set_markup", {
    ...asActor(context),
    p_month: `${month}-01`,
    p_percent: percent ?? undefined,
    p_workspace_id: workspaceId,
  });
}
