// The deliveries' rows say what is due. The queue only says when to look, and no job of its waits for an endpoint, so one
// tenant's slow endpoint takes no worker from another's.
import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { enqueue, type Job, runJobHere } from "@/lib/core/infra/jobs";
import { attemptDelivery, type Outgoing, outgoingSchema } from "./attempt-delivery";

const payloadSchema = z.object({ tenantId: z.string() });
type TenantJob = Job<z.output<typeof payloadSchema>>;

async function sendAll(tenantId: string, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const claimed = await callFunction("claim_webhook_deliveries", { p_tenant_id: tenantId });
  const sending = outgoingSchema
    .array()
    .parse(claimed)
    .map((outgoing) => sendOne(outgoing, signal));
  // One that fails must not end the job while the others are under way.
  await Promise.allSettled(sending);
  await Promise.all(sending);
}

async function sendOne(outgoing: Outgoing, signal: AbortSignal): Promise<void> {
  const { tenantId } = outgoing;
  const delaySeconds = (await attemptDelivery(outgoing, { isScheduled: true, signal }))?.retryInSeconds;
  if (delaySeconds) await enqueue(retryWebhooksJob, { tenantId }, { delaySeconds });
  // This request's end has made room for another.
  await sendAll(tenantId, signal);
}

const sendWebhooksJob: TenantJob = {
  name: "send-webhooks",
  payload: payloadSchema,
  retries: 0,
  run: ({ tenantId }, { signal }) => sendAll(tenantId, signal),
};

/** Starts sending a tenant's due deliveries, and does not wait for them. What it misses, the sweep finds. */
export async function sendDueWebhooks(tenantId: string): Promise<void> {
  // A job logs its own failure.
  runJobHere(sendWebhooksJob, { tenantId }).catch(() => {});
}

export const retryWebhooksJob: TenantJob = {
  name: "retry-webhooks",
  payload: payloadSchema,
  retries: 0,
  run: ({ tenantId }) => sendDueWebhooks(tenantId),
};

export const sweepWebhooksJob: Job = {
  name: "sweep-webhooks",
  payload: z.object({}),
  cron: "* * * * *",
  retries: 0,
  async run() {
    const tenantIds = z.array(z.string()).parse(await callFunction("sweep_webhooks", {}));
    await Promise.all(tenantIds.map(sendDueWebhooks));
  },
};
