import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import type { Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";

const BATCH_SIZE = 100;

const lostCallSchema = z.object({
  id: z.string(),
  tenantId: z.string(),
  workspaceId: z.string().nullable(),
  memberId: z.string().nullable(),
  purpose: z.string(),
  attempts: z.json(),
});

/** Settles a call as its server would have. Each has a transaction of its own, or it could deadlock with a live one. */
async function enterCall(call: z.output<typeof lostCallSchema>): Promise<boolean> {
  const { id, tenantId, workspaceId, memberId, purpose, attempts } = call;
  try {
    await callFunction("record_usage", {
      p_tenant_id: tenantId,
      p_workspace_id: workspaceId,
      p_member_id: memberId,
      p_purpose: purpose,
      p_calls: attempts,
      p_reservation_id: id,
    });
    log().warn({ tenantId, purpose }, "a call was lost, and is in the ledger as an estimate");
    return true;
  } catch (err) {
    log().error({ err, tenantId }, "a lost call could not be entered");
    return false;
  }
}

/** Puts the calls of servers that have died in the ledger, as they were last reported. */
export const enterLostCallsJob: Job = {
  name: "enter-lost-calls",
  payload: z.object({}),
  cron: "* * * * *",
  retries: 0,
  async run(_, { signal }) {
    for (;;) {
      const batch = lostCallSchema.array().parse(await callFunction("list_lost_calls", { p_limit: BATCH_SIZE }));
      let entered = 0;
      for (const call of batch) if (!signal.aborted && (await enterCall(call))) entered += 1;
      // A call that could not be entered would be listed again, so it waits for the next run.
      if (entered < BATCH_SIZE) return;
    }
  },
};
