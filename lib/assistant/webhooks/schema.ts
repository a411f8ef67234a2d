import * as z from "zod";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { idSchema, jsonObjectSchema, lineSchema, timeSchema } from "@/lib/core/text/schema";

export const MAX_WEBHOOK_NAME_LENGTH = 60;
export const MAX_WEBHOOK_URL_LENGTH = 2000;

export const EVENT_TYPES = ["lead.created", "handoff.requested", "budget.spent"] as const;
const eventTypeSchema = z.enum(EVENT_TYPES);
export type EventType = z.output<typeof eventTypeSchema>;

export const webhookSchema = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string(),
  events: z.array(eventTypeSchema),
  isPaused: z.boolean(),
  workspaceId: z.string().nullable().describe("The one client that it hears of, or null for every client."),
  workspaceName: z.string().nullable(),
  oldSecretExpiresAt: timeSchema.nullable().describe("Until when the secret before the last rotation still signs."),
  lastAttempt: z.object({ at: timeSchema, problem: z.string().nullable() }).nullable(),
  createdAt: timeSchema,
});
export type Webhook = z.output<typeof webhookSchema>;

export const webhookWithSecretSchema = webhookSchema.extend({ secret: z.string().describe("It is shown only once.") });
export type WebhookWithSecret = z.output<typeof webhookWithSecretSchema>;

export const newWebhookSchema = z.strictObject({
  url: z.string().max(MAX_WEBHOOK_URL_LENGTH, `must be at most ${MAX_WEBHOOK_URL_LENGTH} characters`),
  name: lineSchema(MAX_WEBHOOK_NAME_LENGTH).optional().describe("By default, the address's host."),
  events: z
    .array(eventTypeSchema)
    .min(1, "must name at least one event")
    .transform((chosen) => EVENT_TYPES.filter((type) => chosen.includes(type)))
    .optional()
    .describe("By default, all of them."),
  isPaused: z.boolean().optional(),
  workspaceId: idSchema.nullish(),
});
export type NewWebhook = z.output<typeof newWebhookSchema>;

export const webhookChangeSchema = newWebhookSchema.partial();
export type WebhookChange = z.output<typeof webhookChangeSchema>;

export const webhookQuerySchema = pageQuerySchema.extend({ workspaceId: idSchema.optional() });
export type WebhookQuery = z.output<typeof webhookQuerySchema>;

export const webhookTestSchema = z.strictObject({
  type: eventTypeSchema.optional().describe("Sends an example of this event, in place of `webhook.test`."),
});

const deliveryStatusSchema = z.enum(["pending", "delivered", "failed"]);

export const deliverySchema = z.object({
  id: z.string().describe("Sent as the header `webhook-id`."),
  event: z
    .object({ type: z.string(), timestamp: timeSchema, isTest: z.boolean(), data: jsonObjectSchema })
    .describe("The body that is sent."),
  status: deliveryStatusSchema,
  attempts: z.number(),
  attemptedAt: timeSchema.nullable(),
  responseStatus: z.number().nullable(),
  durationMs: z.number().nullable(),
  problem: z.string().nullable().describe("Why the last attempt failed."),
  nextAttemptAt: timeSchema.nullable(),
  createdAt: timeSchema,
});
export type Delivery = z.output<typeof deliverySchema>;

export const deliveryQuerySchema = pageQuerySchema.extend({ status: deliveryStatusSchema.optional() });
export type DeliveryQuery = z.output<typeof deliveryQuerySchema>;
