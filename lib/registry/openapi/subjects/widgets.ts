import type { Subject } from "../subject";

export const widgets: Subject = {
  title: "Widgets",
  summary: "Put an assistant on a client's website.",
  description: `
    Anyone can ask a widget's assistant, and can run the tools that are open to visitors. \`origins\` only tells
    browsers where to show the widget. What a stranger can spend is limited by the daily budget and by
    [the visitors' rate limits](/api/docs/visitors#limits).

    | An entry of \`origins\` | Allows |
    | --- | --- |
    | \`example.com\` or \`www.example.com\` | Both of those, over https |
    | \`https://www.example.com/contact/\` | That origin alone, on any of its pages |
    | \`*.example.com\` | Every subdomain over https, but not \`example.com\` itself |
    | \`localhost:3000\` | \`http://localhost:3000\` |
    | \`*\`, \`co.uk\` or \`*.github.io\` | Nothing. These are refused, since they stand for other people's sites |`,
  fields: {
    dailyBudget: `
      The most that all its visitors can spend in a day. A new widget has 500,000 tokens. A budget in dollars refuses a
      model that has no price.`,
    launcherLabel: "The words beside the bubble's icon.",
    side: "The corner that the bubble stands in.",
    isPaused: "Takes the bubble off the website, and refuses messages.",
    asksPhone: "Adds an optional field to the lead form.",
    offersPerson:
      'Offers "Talk to a person". Without it, a visitor can still leave a message when the assistant cannot answer.',
    requiresIdentity: `
      Only [known customers](/api/docs/visitors#known-customers) can chat, and the tokens of earlier strangers stop
      working.`,
    toolIds: "The assistant's tools that are open to visitors.",
    greeting: "What the chat opens with. If it is empty, that is the assistant's welcome.",
    consentText: "What a visitor agrees to in the form. If it is empty, that is a standard sentence.",
  },
  operations: {
    "POST /api/admin/widgets": {
      summary: "Make a widget",
      description: "A workspace can have 50.",
      errors: ["conflict"],
      example: { assistantId: "<assistantId>", origins: ["example.com"], dailyBudget: { unit: "usd", amount: 5 } },
    },
    "GET /api/admin/widgets": {
      summary: "List widgets",
      description: "They are in order of name.",
    },
    "GET /api/admin/widgets/{id}": { summary: "Get a widget" },
    "PATCH /api/admin/widgets/{id}": {
      summary: "Change a widget",
      description: "A new `assistantId` empties `toolIds`, unless you send those too.",
      example: { isPaused: true },
    },
    "DELETE /api/admin/widgets/{id}": {
      summary: "Delete a widget",
      description: "Its snippet never works again. Its chats and leads stay for the client's retention period.",
    },
    "GET /api/admin/widgets/{id}/tools": {
      summary: "List the tools that it could offer",
      description: "A tool that has no `problem` can go in `toolIds`.",
    },
    "POST /api/admin/widgets/{id}/secrets": {
      summary: "Make an identity secret",
      description: `
        A widget has up to two, and takes identities that are signed with either. To change the secret, make a second,
        move your server to it, and delete the first.`,
      errors: ["conflict"],
    },
    "GET /api/admin/widgets/{id}/secrets": { summary: "List identity secrets" },
    "DELETE /api/admin/widgets/{id}/secrets/{secret}": {
      summary: "Delete an identity secret",
      description: "This also ends the sessions that it opened.",
      input: { secret: "The secret's id." },
    },
    "GET /embed/{id}": { summary: "Open the chat" },
    "GET /api/widgets/{id}/launcher": {
      summary: "Get the launcher's settings",
      description: "The widget's script loads this. A browser may keep it for a minute.",
    },
    "GET /api/widgets/{id}/pictures/{kind}": {
      summary: "Get a widget's picture",
      description: "The client's logo or icon, or the assistant's picture.",
    },
  },
};
