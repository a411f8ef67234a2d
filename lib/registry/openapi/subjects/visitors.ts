import type { Subject } from "../subject";

export const visitors: Subject = {
  title: "Visitors",
  summary: "Chat through a widget from your own program, as a stranger or a known customer.",
  description: `
    A visitor has no account and takes no seat. Their token opens only their own chats, on their client's hosts and on
    the agency's.

    ## Chatting as a visitor

    With a visitor's token, call the usual routes to [send a message](/api/docs/chat#postChat), join or stop a reply,
    answer a tool's request, and list, read or rate [conversations](/api/docs/conversations).

    Send only \`id\`, \`message\` and, if you like, \`pageUrl\`. A message is text of up to 2,000 characters, and goes
    to the end of the chat. The widget chooses the assistant and the model. No stream or message has the model's name,
    its thinking or its usage. While the chat is with a person, a message is stored and its stream has no parts.

    | The answer to a message | Meaning | Is it stored? |
    | --- | --- | --- |
    | 401 | The token has ended. Ask for a new one | No |
    | 403 \`widget_paused\` | An admin has paused the widget | No |
    | 403 \`lead_required\` | The widget asks for its form first | No |
    | 402 \`budget_exceeded\` | A budget or the plan refuses, there is no key or no model, or the model has no price | Yes, with a failed reply |
    | 503 \`assistant_unavailable\` | The widget's assistant has been deleted | Yes, with a failed reply |

    Sending the same message again retries a reply that failed, as long as it is the last in the chat.

    ## Known customers

    Your server can vouch for a customer, who then finds their latest chat on every device. It signs an identity: a JWT
    with HS256, whose key is [the widget's secret](/api/docs/widgets#postAdminWidgetsByIdSecrets) as text, with its
    prefix. Whoever has that secret can read any customer's chats, so it never belongs in a page.

    \`\`\`js
    import { SignJWT } from "jose";

    const identity = await new SignJWT({ name: customer.name, email: customer.email })
      .setProtectedHeader({ alg: "HS256" })
      .setSubject(String(customer.id))
      .setExpirationTime("1h")
      .sign(new TextEncoder().encode(process.env.CHAT_IDENTITY_SECRET));
    \`\`\`

    | Field | Meaning |
    | --- | --- |
    | \`sub\` | Required. Your own id for the customer: text of up to 255 characters, or a whole number. It alone decides whose chats these are |
    | \`exp\` | Required. In seconds, and at most a year ahead. Clocks may differ by 30 seconds |
    | \`name\` | It is cut at 100 characters |
    | \`email\` | It counts as verified, so send only an address that the customer has confirmed |

    A name or an address that is missing or malformed leaves the earlier one in place. The same \`sub\` at two widgets
    is two visitors.

    ## Limits

    These count for each widget. An IPv6 address counts with the rest of its /64. A visitor's body may have 256 kB.

    | What | For a visitor | For a network address |
    | --- | --- | --- |
    | Messages and approvals | 10 a minute, and 100 a day | 30 a minute, and 300 a day |
    | Forms and hand-offs | 10 an hour | 30 an hour |
    | Reading, rating and stopping | 120 a minute | 1,200 a minute |
    | New tokens | 150 an hour, for a known customer | 150 an hour, for strangers and refused identities |`,
  fields: {
    accessToken: "Send it as a bearer token.",
    pageUrl: "The page that the visitor is on. It is kept without its query or fragment.",
  },
  operations: {
    "POST /api/widgets/{id}/visitors": {
      summary: "Get a visitor's token",
      description: `
        A stranger's token lasts 30 days. A known customer's lasts a day, whatever the identity's \`exp\`. A customer
        can hold 50 at once, and the oldest ends first.

        To carry a stranger's chats over to a customer, send the stranger's token as the bearer of this request. The
        chats stay with the stranger if the widget knows that customer already, or if the stranger left another
        address.`,
      input: { id: "The widget's id." },
      errors: ["invalid_credentials", "rate_limited"],
      example: {},
    },
    "GET /api/visitor": { summary: "Get the visitor" },
    "POST /api/visitor/lead": {
      summary: "Leave a lead",
      description: `
        A visitor has one lead, so sending the form again corrects it. The answer is a 403 if the widget has no form.`,
      input: { consent: "The visitor has agreed to the widget's consent text, which is kept with the lead." },
      errors: ["forbidden"],
    },
    "POST /api/conversations/{id}/handoff": {
      summary: "Ask for a person",
      description: `
        This stops a reply in progress, and the assistant stays silent from then on. Without \`message\`, the chat must
        exist. Repeating the request is harmless.`,
      input: { email: "A reply that the visitor does not see is mailed here. It also makes a lead." },
      example: { email: "someone@example.com" },
    },
    "DELETE /api/conversations/{id}/handoff": {
      summary: "Go back to the assistant",
      description: "It is a 409 once staff have taken over.",
      errors: ["conflict"],
    },
    "GET /api/conversations/{id}/handling": {
      summary: "Wait for staff",
      description: `
        This answers as soon as the version is not \`after\`, or else in 25 seconds. Then read the conversation again.
        Naming a version says that the visitor has read up to there, so those replies are not mailed.`,
    },
    "POST /api/widgets/{id}/resume": {
      summary: "Open a chat from a mail",
      description: `
        The link in a mailed reply works once, for 7 days, and verifies the address. If the address was not verified
        before, the visitor's other sessions end.`,
      input: { token: "The token in the link." },
      output: { conversationId: "The chat that the mail was about." },
      errors: ["link_expired"],
    },
    "GET /api/opt-outs/{id}": { summary: "Show the page for opting out" },
    "POST /api/opt-outs/{id}": {
      summary: "Opt out of mailed replies",
      description: "This stops the workspace's replies to that address for good.",
    },
  },
};
