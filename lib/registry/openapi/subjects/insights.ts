import type { Subject } from "../subject";

export const insights: Subject = {
  title: "Insights",
  summary: "See how much assistants are used, and what they could not answer.",
  fields: {
    uncited: "The assistant has knowledge, and its reply neither cited a passage nor used a tool's result.",
    thumbsDown: "The reply was rated as bad.",
    handoff: "It was the visitor's last question before they asked for a person.",
    leads: "Visitors who left an address, each counted once.",
  },
  operations: {
    "GET /api/admin/insights": {
      summary: "Get the figures",
      description: `
        A period may have 366 days. The counts do not fall when a chat is deleted or a visitor is erased. Calls to
        \`/v1\` are not conversations.`,
    },
    "GET /api/admin/insights/questions": {
      summary: "List unanswered questions",
      description: `
        The most asked come first, out of the newest 20,000. Questions with the same words count as one, and small talk
        is left out.`,
    },
    "GET /api/admin/insights/questions/{id}": { summary: "Get a question" },
    "POST /api/admin/insights/questions/{id}/answer": {
      summary: "Answer a question",
      description: `
        This adds the pair to a knowledge base, adds a test case to the assistant, and marks the question as answered.
        The pair and the case stay when the visitor is erased, so take personal details out first.`,
      input: {
        knowledgeBaseId:
          "By default, the client's own base. If a client's assistant has none, an admin's answer makes one.",
      },
      errors: ["knowledge_full"],
    },
    "PATCH /api/admin/insights/questions/{id}": {
      summary: "Dismiss or reopen a question",
      description: "A dismissed question comes back if someone asks it again.",
    },
  },
};
