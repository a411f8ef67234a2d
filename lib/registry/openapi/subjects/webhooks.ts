import type { Subject } from "../subject";

export const webhooks: Subject = {
  title: "Webhooks",
  summary: "Tell another system of a new lead, a hand-off or a spent budget.",
  description: `
    Each event is a \`POST\` with a JSON body. A webhook for one client hears only of that client.

    ## Checking the signature

    Requests are signed by the Standard Webhooks scheme, so any of its libraries can check them. Give the library the
    body exactly as it arrived.

    \`\`\`js
    import { Webhook } from "standardwebhooks";

    // Throws unless the secret signed this body within the last five minutes.
    const event = new Webhook(process.env.WEBHOOK_SECRET).verify(rawBody, request.headers);
    \`\`\`

    To check one yourself: \`webhook-signature\` is \`v1,\` and the base64 HMAC-SHA256 of
    \`<webhook-id>.<webhook-timestamp>.<body>\`. The key is the secret after \`whsec_\`, decoded from base64.

    ## Retries

    An event can arrive twice, and out of order. Ignore a \`webhook-id\` that you have already handled.

    An attempt succeeds if you answer with a 2xx status within 15 seconds. A redirect is a failure, and the answer's
    body is never read. \`Retry-After\` and status 410 get no special treatment.

    After a failure, the retries wait 5 seconds, 1 minute, 5 minutes, 30 minutes, 2 hours, 5 hours, 8 hours and 8
    hours. The event is then given up, and nobody is mailed. A webhook has at most 4 requests under way, and an agency
    40.`,
  fields: {
    url: "It must be public and use https, unless the operator has exempted its host.",
    isPaused: "Events wait, and are sent when it is resumed. They also wait while the site is suspended.",
    entry: "The id of an entry in the log of deliveries.",
    workspaceId: "The one client that it hears of. Without one, it hears of every client.",
  },
  operations: {
    "POST /api/admin/webhooks": {
      summary: "Add a webhook",
      description: "The agency and each client can have 20.",
      errors: ["conflict"],
      example: { url: "https://crm.example.com/hooks/chat", events: ["lead.created"] },
    },
    "GET /api/admin/webhooks": {
      summary: "List webhooks",
      description: "They are in order of name.",
    },
    "GET /api/admin/webhooks/{id}": { summary: "Get a webhook" },
    "PATCH /api/admin/webhooks/{id}": {
      summary: "Change a webhook",
      description: "With a new address, deliveries that wait for a retry go there at once.",
    },
    "DELETE /api/admin/webhooks/{id}": {
      summary: "Delete a webhook",
      description: "Its log goes too, and what was waiting is never sent.",
    },
    "POST /api/admin/webhooks/{id}/secret": {
      summary: "Replace the secret",
      description: `
        For the next day, each request has two signatures: one by the new secret, and one by the old. Replacing it a
        second time ends the oldest at once.`,
    },
    "POST /api/admin/webhooks/{id}/test": {
      summary: "Send a test",
      description:
        "The answer is a 200 even if the receiver fails, and `problem` then says why. A test is not retried.",
    },
    "GET /api/admin/webhooks/{id}/deliveries": {
      summary: "List deliveries",
      description: `
        The newest come first. The log keeps the newest 1,000 and all that still wait, but none for more than 30 days.
        Erasing a visitor or deleting a lead deletes the deliveries about them.`,
    },
    "POST /api/admin/webhooks/{id}/deliveries/{entry}/resend": {
      summary: "Send an event again",
      description: `
        One attempt is made at once, with the same id and body. It uses up no retry. The answer is a 200 even if the
        receiver fails.`,
    },
  },
};
