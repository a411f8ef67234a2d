import type { EventType } from "./schema";

const NO_ID = "00000000-0000-0000-0000-000000000000";
const WIDGET = { widgetId: NO_ID, workspaceId: NO_ID };
const CHAT = {
  ...WIDGET,
  conversationId: NO_ID,
  name: "A visitor",
  email: "visitor@example.com",
  pageUrl: "https://example.com/contact",
};

/** Every field of each event, so that a receiver can be set up before the first real one. */
export const EXAMPLE_EVENTS: Record<EventType, Record<string, string | number>> = {
  "lead.created": {
    ...CHAT,
    id: NO_ID,
    source: "form",
    phone: "+1 202 555 0100",
    consentText: "I agree to be contacted about my question.",
  },
  "handoff.requested": { ...CHAT, inboxUrl: `https://example.com/settings/inbox?chat=${NO_ID}` },
  "budget.spent": { ...WIDGET, unit: "tokens", amount: 500_000, spent: 499_200 },
};
