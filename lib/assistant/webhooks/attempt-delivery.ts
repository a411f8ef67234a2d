import { z } from "zod";
import { callFunction, insist } from "@/lib/core/infra/database";
import { sealedSecretSchema } from "@/lib/gateway/keys/seal-secret";
import { explainFetchError, fetchGuarded } from "@/lib/gateway/outbound/fetch-guarded";
import { deliverySchema } from "./schema";
import { signMessage } from "./sign-message";
import { openWebhookSecrets } from "./webhook-secret";

/** As `private.describe_outgoing` gives it. */
export const outgoingSchema = deliverySchema
  .pick({ id: true, event: true })
  .extend({ tenantId: z.string(), url: z.string(), secrets: z.array(sealedSecretSchema) });
export type Outgoing = z.output<typeof outgoingSchema>;

const recordedSchema = deliverySchema.extend({ retryInSeconds: z.number().nullish() }).nullable();

type Answer = { responseStatus?: number; problem?: string };

const TIMEOUT_MS = 15_000;
const NO_SECRET = "The signing secret could not be opened, so nothing was sent. If this goes on, replace the secret.";

function explainStatus(status: number): string | undefined {
  if (status < 300) return undefined;
  if (status < 400) return `The server redirected (${status}). Redirects are not followed, so give the final address.`;
  return `The server answered with status ${status}.`;
}

/**
 * The answer's body is never read, so its size does not matter and nothing in it reaches the log. Every status but 2xx
 * is the same failure: a redirect is not followed, and neither a 410 nor Retry-After changes the retries.
 */
async function post({ id, event, tenantId, url, secrets }: Outgoing, stop: AbortSignal | undefined): Promise<Answer> {
  const opened = await openWebhookSecrets(tenantId, secrets);
  if (opened.length === 0) return { problem: NO_SECRET };
  const body = JSON.stringify(event);
  const headers = { "content-type": "application/json", ...signMessage(id, body, opened, new Date()) };
  const deadline = AbortSignal.timeout(TIMEOUT_MS);
  const signal = stop ? AbortSignal.any([stop, deadline]) : deadline;
  try {
    const response = await fetchGuarded(url, { method: "POST", headers, body, redirect: "manual", signal });
    await response.body?.cancel().catch(() => {});
    return { responseStatus: response.status, problem: explainStatus(response.status) };
  } catch (error) {
    return { problem: explainFetchError(error).text };
  }
}

/** Sends a delivery once, and logs how that went. Gives null if it was deleted meanwhile. */
export async function attemptDelivery(
  outgoing: Outgoing,
  { isScheduled, signal }: { isScheduled: boolean; signal?: AbortSignal },
): Promise<z.output<typeof recordedSchema>> {
  const start = performance.now();
  const answer = await post(outgoing, signal);
  const attempt = {
    p_tenant_id: outgoing.tenantId,
    p_id: outgoing.id,
    p_outcome: { ...answer, durationMs: Math.round(performance.now() - start) },
    p_is_scheduled: isScheduled,
  };
  return recordedSchema.parse(await insist(() => callFunction("record_webhook_attempt", attempt)));
}
