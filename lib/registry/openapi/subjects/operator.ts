import type { Subject } from "../subject";

export const operator: Subject = {
  title: "The operator",
  summary: "Manage agencies, plans and terms. These routes exist on the root domain alone.",
  fields: {
    allowance: "Tokens a month on the operator's keys. Null is no limit.",
    cap: "Tokens a month on any key. Null is no limit.",
    seats: "How many members a site may have. Null is no limit.",
    "plans.overage": `
      Past the allowance, the operator's keys stop, go on to be billed by hand, or go on to be billed through Stripe.`,
    overagePriceUsd: "For a million tokens past the allowance.",
    isListed: "Whether agencies see it, and so can buy it.",
    stripePriceId: "Its flat monthly price at Stripe, which is checked on saving.",
    stripeOveragePriceId: "Its metered price at Stripe, in which one unit is one token.",
    ownerUrl: "The link with which the owner chooses a password. It lasts 7 days.",
    manualOverage: "What to bill each agency by hand.",
  },
  operations: {
    "POST /api/operator/agencies": {
      summary: "Make an agency",
      errors: ["conflict"],
    },
    "GET /api/operator/agencies": {
      summary: "List agencies",
      input: { search: "Text to look for in the name or the slug." },
    },
    "PATCH /api/operator/agencies/{id}": {
      summary: "Assign a plan",
      description: "A paying agency's plan is changed in Stripe instead.",
    },
    "POST /api/operator/agencies/{id}/owner-link": {
      summary: "Make a new link for the owner",
      description: "This works while the agency has no owner, and can correct their address.",
    },
    "PUT /api/operator/agencies/{id}/suspension": {
      summary: "Suspend an agency",
      description: `
        Its routes then answer \`tenant_suspended\`, and its calls in progress end within 10 seconds. Its people can
        still sign in, and export or erase their data. Its subscription is not paused.`,
      input: { reason: "Only the agency's admins see it." },
    },
    "DELETE /api/operator/agencies/{id}/suspension": { summary: "Restore an agency" },
    "GET /api/operator/plans": { summary: "List plans" },
    "POST /api/operator/plans": {
      summary: "Make a plan",
      errors: ["conflict"],
    },
    "PUT /api/operator/plans/{id}": {
      summary: "Replace a plan",
      description: "The change applies at once, but removes no member, domain, token or source.",
    },
    "DELETE /api/operator/plans/{id}": {
      summary: "Delete a plan",
      description: "The Free plan cannot be deleted, and nor can one that is in use.",
    },
    "GET /api/operator/margins": {
      summary: "Get a month's margins",
      description: "Revenue is the present plan's monthly price plus overage. It is not read from Stripe.",
    },
    "PUT /api/operator/legal/{kind}": {
      summary: "Publish terms",
      description: "This makes a new version, which owners are reminded to accept.",
      input: { isReviewed: "Takes off the note that it needs a lawyer's review." },
    },
    "PUT /api/operator/sign-up": { summary: "Open or close sign-up" },
    "POST /api/operator/sign-up/invitations": { summary: "Invite an agency to sign up" },
    "PUT /api/operator/second-factor": {
      summary: "Require a second factor everywhere",
      description: "No agency can lower this.",
    },
  },
};
