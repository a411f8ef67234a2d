import { z } from "zod";
import { clearFormerMembersJob } from "@/lib/agency/members/clear-former-members";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { Job } from "@/lib/core/infra/jobs";
import { walkBatches } from "@/lib/core/infra/run-batches";
import {
  type VisitorRetention,
  type VisitorRetentionChange,
  type VisitorRetentionQuery,
  visitorRetentionSchema,
} from "./schema";

export async function getVisitorRetention(
  context: MemberContext,
  { workspaceId, days }: VisitorRetentionQuery,
): Promise<VisitorRetention> {
  const args = { ...asActor(context), p_workspace_id: workspaceId, p_days: days };
  return visitorRetentionSchema.parse(await callFunction("get_visitor_retention", args));
}

export async function setVisitorRetention(
  context: MemberContext,
  { workspaceId, days }: VisitorRetentionChange,
): Promise<VisitorRetention> {
  await callFunction("set_visitor_retention", { ...asActor(context), p_workspace_id: workspaceId, p_days: days });
  return getVisitorRetention(context, { workspaceId });
}

export const deleteIdleVisitorsJob: Job = {
  name: "delete-idle-visitors",
  payload: z.object({}),
  cron: "43 3 * * *",
  retries: 2,
  async run(_, run) {
    await walkBatches((after) => callFunction("delete_idle_visitors", { p_after: after }), run.signal);
    // That job clears the chats of whoever has gone, visitors too.
    await clearFormerMembersJob.run({}, run);
  },
};
