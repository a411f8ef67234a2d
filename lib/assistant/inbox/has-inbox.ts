import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";

/** Whether the member looks after a workspace that has a widget. */
export async function hasInbox(context: MemberContext): Promise<boolean> {
  return context.member.role !== "member" && callFunction("has_inbox", asActor(context));
}
