import type { Subject } from "../subject";

export const account: Subject = {
  title: "Your account",
  summary: "The caller's own name, password, sessions, second factor and data.",
  description: `
    Where an operation takes a \`password\` as a confirmation, someone who has none gets \`confirmation_required\`.
    They [confirm at their identity provider](/api/docs/sso#postMeSso) instead, and then send the request without it.`,
  operations: {
    "GET /api/me": {
      summary: "Get the caller",
      output: { workspaceId: "Their current workspace." },
    },
    "PATCH /api/me": { summary: "Change your name or language" },
    "GET /api/me/instructions": { summary: "Get your personal instructions" },
    "PUT /api/me/instructions": {
      summary: "Set your personal instructions",
      description: `
        They apply to all of the caller's chats from the next message, and not to \`/v1\`. The prompts of the agency,
        the client and the assistant come first. Someone who is in several workspaces has a separate text on each
        client's site.`,
      input: { instructions: "An empty text removes them." },
    },
    "GET /api/workspaces": { summary: "List your workspaces" },
    "PUT /api/me/workspace": {
      summary: "Switch workspace",
      description: "This sets where new chats go and which chats are listed, on all of the person's devices.",
    },
    "PUT /api/me/password": {
      summary: "Change your password",
      description: "This gives a new session, and ends all the others.",
      errors: ["sign_in_needed"],
    },
    "POST /api/me/email": {
      summary: "Begin a change of address",
      description: `
        A link is mailed to the new address, and lasts an hour. If that address has an account already, only its
        mailbox learns that. The site must be able to send mail.`,
      errors: ["confirmation_required"],
    },
    "POST /api/me/email/confirm": {
      summary: "Confirm a new address",
      description: "The old address is told, and its reset links end.",
      input: { token: "The token in the mailed link." },
      errors: ["link_expired"],
    },
    "DELETE /api/me/email": { summary: "Cancel a change of address" },
    "GET /api/me/sessions": {
      summary: "List your sessions",
      description: "This one comes first. A client's site lists only those that were opened on it.",
    },
    "DELETE /api/me/sessions/{id}": { summary: "End a session" },
    "DELETE /api/me/sessions": { summary: "End all your other sessions" },
    "GET /api/me/totp": { summary: "Get your second factor" },
    "POST /api/me/totp": {
      summary: "Begin to set up an authenticator app",
      errors: ["confirmation_required"],
    },
    "POST /api/me/totp/confirm": {
      summary: "Confirm the app",
      description: "This replaces any earlier factor, and gives ten recovery codes that each work once.",
      errors: ["invalid_code"],
    },
    "POST /api/me/totp/recovery-codes": {
      summary: "Make new recovery codes",
      description: "The old ones end.",
      errors: ["confirmation_required"],
    },
    "DELETE /api/me/totp": {
      summary: "Turn off your second factor",
      description: "It is refused if the site requires one.",
      errors: ["confirmation_required"],
    },
    "POST /api/me/export": {
      summary: "Export your data",
      description: `
        A zip with a JSON file for each table. It has every branch of every chat, and the attachments. It has no key or
        other secret. A member can export 10 times an hour.`,
    },
    "POST /api/me/erase": {
      summary: "Delete your account",
      description: `
        Sessions, API tokens and personal keys go at once, and nobody can open the chats any more. A site's only owner
        must first appoint another.

        Their usage stays with the agency, and so does their address in the audit log. If a budget applied to them,
        what they spent is kept until the month ends, under a hash of their address, so that a new account does not
        reset it.`,
      errors: ["confirmation_required"],
    },
  },
};
