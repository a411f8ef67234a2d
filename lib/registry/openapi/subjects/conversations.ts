import type { Subject } from "../subject";

export const conversations: Subject = {
  title: "Conversations",
  summary: "List, read, search, rate and export stored chats.",
  description: `
    A member's conversations are private, from admins too. Messages form a tree, since an edit or a regenerated reply
    adds a version. One branch of that tree is on show.`,
  fields: {
    messageId: "The reply's id.",
    "metadata.status": "A reply that broke off is `interrupted`, and keeps its text.",
    promptVersions: "The versions of the prompts that made this reply.",
    lastId: "Send it as `until` to get the messages before these.",
  },
  operations: {
    "GET /api/conversations": {
      summary: "List conversations",
      description: `
        Pinned ones come first, and do not count against \`limit\`. A visitor gets their newest chats, and no further
        page.`,
    },
    "GET /api/conversations/search": {
      summary: "Search conversations",
      description: `
        The newest 20 that match, on any branch. A word also matches inside longer ones. Attachments match by their
        names alone. A member can search 120 times a minute.`,
      input: { q: "Every word must occur in one message or in the title. Words in quotes must occur together." },
      output: { messageId: "The message that matched." },
    },
    "GET /api/conversations/{id}": {
      summary: "Get a conversation",
      description: `
        This gives the branch on show. Without \`limit\`, you get all of it. With \`limit\`, you get the newest
        messages, up to that many or about 256 kB, and never a reply without its question. A visitor gets their newest
        200 messages.`,
    },
    "PATCH /api/conversations/{id}": {
      summary: "Rename, pin or switch branch",
      input: {
        isPinned: "A member can pin 50.",
        branch: "The id of any message. The branch that it lies on is put on show.",
      },
      errors: ["conflict"],
    },
    "DELETE /api/conversations/{id}": {
      summary: "Delete a conversation",
      description: "Its attachments go with it.",
    },
    "POST /api/conversations/{id}/title": {
      summary: "Have a model name it",
      description: `
        A conversation is named once, by one metered call. Until then, its title is its first words. Sending a message
        names it only if that request has \`generateTitle\`.`,
    },
    "PUT /api/conversations/{id}/rating": {
      summary: "Rate a reply",
      input: { rating: "Null takes the rating back." },
    },
    "PUT /api/conversations/{id}/feedback": {
      summary: "Explain a bad rating",
      description: `
        This also rates the reply as bad. Admins and the workspace's manager read the reason in
        [Insights](/api/docs/insights), without the member's name.`,
      input: { reason: "What was wrong with the reply." },
    },
    "GET /api/conversations/{id}/export": {
      summary: "Export a conversation",
      input: { format: "Markdown has the branch on show, and JSON has every branch." },
    },
  },
};
