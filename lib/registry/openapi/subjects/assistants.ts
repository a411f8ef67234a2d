import type { Subject } from "../subject";

export const assistants: Subject = {
  title: "Assistants",
  summary: "Make and change assistants: a name, instructions, a model, knowledge and tools.",
  description: `
    An assistant belongs to one client or to the whole agency, and never moves. A client's assistant may use
    that client's knowledge bases and tool servers, and also the agency's. An assistant of the whole agency answers in
    every workspace, so it may use only the agency's bases and servers. The agency and each client can have 100
    assistants. Members [list those that they may use](/api/docs/chat#getAssistants), and no route gives them
    the instructions.`,
  fields: {
    description: "What its card says.",
    welcomeText: "Shown in an empty chat with it.",
    starterPrompts: "Shown in an empty chat with it.",
    instructions: `
      They follow the agency's prompt and the workspace's. Each change is a [version](/api/docs/prompts), which its
      test cases guard.`,
    knowledgeBaseIds: "The bases that it searches for every message.",
    toolServerIds: "The MCP servers and HTTP actions whose tools it may use.",
    note: "With new instructions, a note for that version.",
    baseVersion: "With new instructions, the version that you began from. It is a 409 if another is live.",
    overrideReason: "Publishes new instructions although their test cases block them.",
  },
  operations: {
    "POST /api/admin/assistants": {
      summary: "Make an assistant",
      input: {
        model: `
          A real name, such as \`openai/gpt-4o\`. It answers even if it is not on the list of allowed models. Null
          leaves the choice to the member.`,
      },
      errors: ["conflict"],
      example: { name: "Concierge", instructions: "Answer for the hotel.", workspaceId: "<workspaceId>" },
    },
    "GET /api/admin/assistants": {
      summary: "List assistants",
      description: "They are in order of name.",
    },
    "GET /api/admin/assistants/{id}": { summary: "Get an assistant" },
    "PATCH /api/admin/assistants/{id}": {
      summary: "Change an assistant",
      description: `
        A change is all or nothing. If the test cases refuse new instructions, the other fields stay as they were too.`,
      errors: ["conflict", "eval_required", "eval_failed"],
      example: { knowledgeBaseIds: ["<knowledgeBaseId>"], sourcesOnly: true },
    },
    "DELETE /api/admin/assistants/{id}": {
      summary: "Delete an assistant",
      description: `
        Its chats can still be read and exported. Its widgets stay, but their visitors can only leave a message until
        you choose another assistant.`,
    },
    "POST /api/admin/assistants/{id}/copy": {
      summary: "Copy an assistant",
      description: `
        The copy has the original's fields, picture, test cases and live instructions, which become its version 1. It
        has no knowledge bases. It keeps the agency's tool servers. It keeps a client's servers only if the copy is for
        that same client.`,
      errors: ["conflict"],
    },
    "PUT /api/admin/assistants/{id}/picture": {
      summary: "Upload its picture",
      description: "The picture is cropped to a square, and drawn anew as a PNG of 192 px.",
    },
    "DELETE /api/admin/assistants/{id}/picture": { summary: "Remove its picture" },
  },
};
