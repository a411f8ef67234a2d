import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { byTime, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { attemptDelivery, outgoingSchema } from "./attempt-delivery";
import { EXAMPLE_EVENTS } from "./example-events";
import { limitWebhookRate } from "./limit-webhook-rate";
import { type Delivery, type DeliveryQuery, deliverySchema, type EventType } from "./schema";

const NEWEST_FIRST = byTime("createdAt");

export async function listDeliveries(admin: Actor, id: string, query: DeliveryQuery): Promise<Page<Delivery>> {
  const found = await callFunction("list_webhook_deliveries", {
    ...asActor(admin),
    ...toPageArgs(query, NEWEST_FIRST),
    p_id: id,
    p_status: query.status,
  });
  return toPage(deliverySchema.array().parse(found), query, NEWEST_FIRST);
}

async function sendNow(outgoing: unknown): Promise<Delivery> {
  const recorded = await attemptDelivery(outgoingSchema.parse(outgoing), { isScheduled: false });
  if (!recorded) throw new AppError("not_found", "This delivery was deleted while it was being sent.");
  return deliverySchema.parse(recorded);
}

export async function testWebhook(admin: Actor, id: string, type: EventType | undefined): Promise<Delivery> {
  await limitWebhookRate(admin, "send");
  const event = type ? { p_type: type, p_data: EXAMPLE_EVENTS[type] } : { p_type: "webhook.test", p_data: {} };
  return sendNow(await callFunction("begin_webhook_test", { ...asActor(admin), p_id: id, ...event }));
}

export async function resendDelivery(admin: Actor, id: string, deliveryId: string): Promise<Delivery> {
  await limitWebhookRate(admin, "send");
  return sendNow(
    await callFunction("begin_webhook_resend", { ...asActor(admin), p_id: id, p_delivery_id: deliveryId }),
  );
}
