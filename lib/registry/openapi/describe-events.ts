import { z } from "zod";
import type { ZodOpenApiPathsObject } from "zod-openapi";
import { EXAMPLE_EVENTS } from "@/lib/assistant/webhooks/example-events";
import type { EventType } from "@/lib/assistant/webhooks/schema";

const text = (description: string): z.ZodType => z.string().nullable().describe(description);
const figure = (description: string): z.ZodType =>
  z
    .number()
    .nullable()
    .describe(`${description} It is null for a budget in dollars if the webhook is for one client, to hide the cost.`);

const WIDGET = {
  widgetId: text("The widget in which it happened."),
  workspaceId: z.string().describe("That widget's client."),
};
const CHAT = {
  ...WIDGET,
  conversationId: text("The visitor's chat, if they have one."),
  name: text("As the visitor typed it. What they did not give is null or empty."),
  email: text("As the visitor typed it, and so not verified."),
  pageUrl: text("The page that they were on, without its query or fragment."),
};

type Event = { summary: string; description: string; data: z.ZodRawShape };

const EVENTS: Record<EventType | "webhook.test", Event> = {
  "lead.created": {
    summary: "A visitor left their details",
    description:
      "A visitor sent the lead form, or left an address with a hand-off. It is sent again, with the same `id`, if they correct their address or send the form after a hand-off.",
    data: {
      id: z.string().describe("The lead's id."),
      ...CHAT,
      source: z.enum(["form", "handoff"]),
      phone: text("As the visitor typed it."),
      consentText: text("The words that they agreed to. Null if they left an address only to get a reply."),
    },
  },
  "handoff.requested": {
    summary: "A visitor asked for a person",
    description: "A visitor asked for a person, or left a message.",
    data: {
      ...CHAT,
      inboxUrl: z
        .string()
        .describe("The chat in the inbox. For a webhook of one client, it is on that client's own site if it has one."),
    },
  },
  "budget.spent": {
    summary: "A widget's daily budget is spent",
    description:
      "A widget's daily budget refused a message for the first time that day. If you change the budget and it is spent again, this is sent again.",
    data: {
      ...WIDGET,
      unit: z.enum(["tokens", "usd"]),
      amount: figure("The budget."),
      spent: figure("What has been used of it."),
    },
  },
  "webhook.test": { summary: "An admin tested the webhook", description: "Its `data` is empty.", data: {} },
};

const headerSchema = z.object({
  "webhook-id": z.string().describe("It is the same in every attempt to send this event."),
  "webhook-timestamp": z.string().describe("The time of this attempt, in seconds since 1970."),
  "webhook-signature": z.string().describe("One signature, or two with a space between them."),
});

export function describeEvents(): ZodOpenApiPathsObject {
  const events = Object.entries(EVENTS).map(([type, { summary, description, data }]) => {
    const schema = z.object({
      type: z.literal(type),
      timestamp: z.string().meta({ format: "date-time", description: "When the event happened." }),
      isTest: z.boolean().describe("True for everything that an admin's test sends."),
      data: z.object(data),
    });
    const example = { type, timestamp: "2030-01-31T15:20:11.482913+00:00", isTest: true };
    const content = { schema, example: { ...example, data: EXAMPLE_EVENTS[type as EventType] ?? {} } };
    const post = {
      summary,
      description,
      tags: ["webhooks"],
      requestParams: { header: headerSchema },
      requestBody: { required: true, content: { "application/json": content } },
      responses: { "2XX": { description: "The event is delivered." } },
    };
    return [type, { post }];
  });
  return Object.fromEntries(events);
}
