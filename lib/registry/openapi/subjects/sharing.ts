import type { Subject } from "../subject";

export const sharing: Subject = {
  title: "Shared chats",
  summary: "Let the others in a workspace read a conversation.",
  description: `
    Anyone in the chat's workspace, admins included, can read a shared chat once they have its link and are signed in.
    They see the author's name, the title, and the messages and files of the branch that was on show. They do not see
    reasoning, what tools were given or answered, ratings, errors or the model.

    A link ends when the chat or its workspace is deleted, or when its author leaves the workspace.`,
  operations: {
    "PUT /api/conversations/{id}/share": {
      summary: "Share a conversation, or update its link",
      description: `
        Later messages and edits stay private until you call this again. A reply that is still being written, or that
        waits for approval, is left out. A member can share 1,000 chats.`,
      errors: ["conflict"],
    },
    "GET /api/conversations/{id}/share": { summary: "Get a conversation's link" },
    "DELETE /api/conversations/{id}/share": {
      summary: "Stop sharing",
      description: "The link ends for good. Sharing again makes a new one.",
    },
    "GET /api/shared-chats": { summary: "List the chats that you have shared" },
    "GET /api/shared-chats/{id}": {
      summary: "Read a shared chat",
      description: `
        A page has 50 messages, or fewer once it holds 256 kB. A citation has its passage and its file only while the
        reader could get those from the assistant themselves.`,
      input: { id: "The id in the link." },
    },
    "GET /api/shared-chats/{id}/files/{file}": { summary: "Get a shared chat's attachment" },
  },
};
