import { EVENT_TYPES, type EventType, type Webhook } from "@/lib/assistant/webhooks/schema";

export const WEBHOOKS_PATH = "/api/admin/webhooks";
export const webhookPath = (id: string): string => `${WEBHOOKS_PATH}/${id}`;
export const WEBHOOKS_PAGE = "/settings/webhooks";
export const webhookPage = (id: string): string => `${WEBHOOKS_PAGE}/${id}`;

export const EVENTS: Record<EventType, { name: string; when: string }> = {
  "lead.created": { name: "New lead", when: "A visitor leaves their contact details." },
  "handoff.requested": { name: "Hand-off", when: "A visitor asks for a person." },
  "budget.spent": {
    name: "Budget spent",
    when: "A widget has used up its budget for the day. Amounts in dollars go only to a webhook for all clients.",
  },
};

export const nameEvent = (type: string): string => EVENTS[type as EventType]?.name ?? "Test of the connection";

export function describeWebhook({ workspaceName, events }: Webhook): string {
  const heard = events.length === EVENT_TYPES.length ? "All events" : events.map(nameEvent).join(", ");
  return `${workspaceName ?? "All clients"} · ${heard}`;
}
