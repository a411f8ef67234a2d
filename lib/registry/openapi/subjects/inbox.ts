import type { Subject } from "../subject";

export const inbox: Subject = {
  title: "Inbox and leads",
  summary: "Answer visitors as a person, and collect the details that they leave.",
  description: `
    Staff can read and take over any visitor's chat, whether or not they were asked. While a chat waits for a person or
    is with one, the assistant is silent. Members' chats are never here.`,
  fields: {
    externalId: "The website's own id for a known customer.",
    consentText: "The words that they agreed to. Null for an address that was given only to get a reply.",
    waitingSince: "Since when the visitor has waited for a reply.",
  },
  operations: {
    "GET /api/inbox": {
      summary: "List visitors' chats",
      description: "The newest come first.",
      input: { q: "Text to look for in names, addresses and messages." },
    },
    "GET /api/inbox/{id}": {
      summary: "Get a chat",
      description: "It comes with its newest 1,000 messages.",
    },
    "POST /api/inbox/{id}/messages": {
      summary: "Reply to a visitor",
      description: `
        This takes the chat over. The visitor sees the name of whoever replied. If they have left an address and do not
        see the reply, it is mailed to them.

        A workspace mails one address 5 times a day, or 20 times once it is verified, and sends 200 such mails a day in
        all. Further replies go together on the next day. One that could not be mailed in 3 days stays only in the
        chat.`,
    },
    "PATCH /api/inbox/{id}": {
      summary: "Take a chat over or hand it back",
      description: `
        Taking over stops a reply in progress, and voids a tool's request for approval. After a chat is handed back,
        the assistant reads staff's replies as part of it.`,
    },
    "DELETE /api/inbox/{id}": {
      summary: "Delete a chat",
      description: "The visitor's lead stays.",
    },
    "GET /api/leads": {
      summary: "List leads",
      description: "The newest come first.",
    },
    "GET /api/leads/export": {
      summary: "Export leads",
      description: `
        The columns are \`time\`, \`name\`, \`email\`, \`phone\`, \`workspace\`, \`widget\`, \`source\`, \`consent\`,
        \`page\` and \`conversation\`. A value that a spreadsheet would take for a formula, such as a phone number with
        \`+\`, gets a leading \`'\`.`,
    },
    "DELETE /api/leads/{id}": {
      summary: "Delete a lead",
      description: "The visitor's chats stay.",
    },
  },
};
