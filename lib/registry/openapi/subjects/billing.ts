import type { Subject } from "../subject";

export const billing: Subject = {
  title: "Your plan",
  summary: "The agency's own plan with the operator, and paying for it.",
  fields: {
    allowance: "Tokens a month on the operator's keys.",
    cap: "Tokens a month on any key.",
    hostname: "The host to come back to from Stripe.",
  },
  operations: {
    "GET /api/admin/billing": { summary: "Get the plan and its use" },
    "POST /api/admin/billing/checkout": {
      summary: "Buy a plan",
      description: "An agency has at most one open Checkout page, and none while it has a subscription.",
    },
    "PUT /api/admin/billing/plan": {
      summary: "Switch to another paid plan",
      description: `
        The difference is invoiced at once, and a declined card changes nothing. A switch that needs 3-D Secure is a
        402, and sets \`pendingChange\`. The owner confirms it at that \`url\`, within 23 hours.`,
      errors: ["payment_failed"],
    },
    "DELETE /api/admin/billing/pending-change": { summary: "Cancel a switch that waits" },
    "POST /api/admin/billing/portal": { summary: "Open Stripe's portal" },
  },
};
