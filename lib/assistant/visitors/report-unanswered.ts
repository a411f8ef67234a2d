import { sendAlertsJob } from "@/lib/agency/alerts/send-alerts-job";
import { sendDueWebhooks } from "@/lib/assistant/webhooks/send-due-webhooks";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import type { ErrorCode } from "@/lib/core/infra/errors";
import { enqueue } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { store } from "@/lib/core/infra/redis/open-store";
import { tenantKey } from "@/lib/core/infra/tenant-key";

const CAUSES: Partial<Record<ErrorCode, string>> = {
  no_provider_key: "key",
  invalid_request: "model",
  model_unpriced: "price",
  budget_exceeded: "limit",
  cap_reached: "limit",
  allowance_exhausted: "limit",
  assistant_unavailable: "assistant",
};

/** A crowd may be turned away at once, and the alerts would otherwise wait for their next round. */
const HURRY_SECONDS = 30;

/** Alerts the agency that a visitor got no answer. Without a refusal, the provider failed. It never throws. */
export async function reportUnanswered(context: VisitorContext, refusal?: ErrorCode): Promise<void> {
  const { tenant, visitor } = context;
  const cause = refusal ? CAUSES[refusal] : "provider";
  if (!cause) return;
  try {
    const isMailDue = await callFunction("note_unanswered_visitor", { ...asVisitor(context), p_cause: cause });
    const hurry = {
      key: tenantKey(tenant.id, "widget", visitor.widgetId, "alert"),
      capacity: 1,
      seconds: HURRY_SECONDS,
    };
    if (!isMailDue || (await store().takeTokens([hurry])) > 0) return;
    await Promise.all([enqueue(sendAlertsJob, {}), sendDueWebhooks(tenant.id)]);
  } catch (err) {
    log().warn({ err, tenantId: tenant.id }, "an unanswered visitor could not be reported");
  }
}
