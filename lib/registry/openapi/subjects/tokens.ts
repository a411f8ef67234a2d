import type { Subject } from "../subject";

export const tokens: Subject = {
  title: "API tokens",
  summary: "Long-lived credentials for programs.",
  description: `
    A token acts as its member in one workspace. It needs a plan that includes the API, and it asks for no second
    factor. An admin can turn the API off for members, and limit how long any token lasts.

    When a token is revoked or expires, or its member loses the workspace, it is refused from the next request. Its
    calls in progress end within 10 seconds.

    A token for prompts opens only the routes of [prompts](/api/docs/prompts). Through the playground, it can call
    models and read any knowledge base. It is deleted when its member stops being an admin.`,
  fields: {
    hint: "The token's ending, by which to recognise it.",
    memberId: "The member whom it acts as.",
    workspaceId: "The workspace that it acts in.",
  },
  operations: {
    "POST /api/tokens": {
      summary: "Make a token",
      description: "A member can have 50.",
      input: { expiresInDays: "Without it, the token lasts as long as the site allows." },
      output: { token: "It is shown only this once." },
      errors: ["feature_not_in_plan", "conflict"],
      example: { name: "Support bot", expiresInDays: 90 },
    },
    "GET /api/tokens/search": {
      summary: "Search tokens",
      description: "A page of tokens, newest first. Admins find everyone's.",
      input: {
        q: "Text to look for in the name, the ending and the owner's address.",
        whose: "Lists only the caller's own tokens, or only other people's.",
      },
    },
    "GET /api/tokens": {
      summary: "List all tokens",
      description: "This is not paged, so it takes longer as the list grows.",
    },
    "DELETE /api/tokens/{id}": {
      summary: "Revoke a token",
      description: "An admin can revoke anyone's.",
    },
  },
};
