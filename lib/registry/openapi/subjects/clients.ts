import type { Subject } from "../subject";

export const clients: Subject = {
  title: "Clients",
  summary: "Make a workspace for each client, with a site of its own.",
  description: `
    Each of an agency's clients is a workspace. The default workspace is the agency's own team, and cannot be deleted.
    To give a client its own [brand or domain](/api/docs/site), add its \`workspaceId\` to those routes.`,
  fields: {
    slug: `
      Gives the client a site at that subdomain of the root domain. Agencies and clients take their slugs from one
      pool.`,
  },
  operations: {
    "POST /api/admin/workspaces": {
      summary: "Make a client",
      description: `
        An agency can have 500 workspaces.

        With \`copyFrom\`, the new client starts with another's live prompt, test cases, budgets, markup and fees. Read
        that prompt, since it may name the other client. People, keys, chats, widgets, webhooks, domains and the brand
        are never copied.`,
      errors: ["conflict"],
      example: { name: "Harbour Hotel", slug: "harbour" },
    },
    "GET /api/admin/workspaces": { summary: "List clients" },
    "GET /api/admin/workspaces/{id}": { summary: "Get a client" },
    "PATCH /api/admin/workspaces/{id}": {
      summary: "Change a client",
      input: { slug: "Gives the client a site at that subdomain. Null closes the site." },
      errors: ["conflict"],
    },
    "DELETE /api/admin/workspaces/{id}": {
      summary: "Delete a client",
      description: `
        Its site, domains, keys, prompt, budgets, API tokens and invitations are deleted. Its statements stay. If the
        request is cut short, send it again to finish.

        Any agency can then take its slug. Its people keep their chats, and their seats until you remove them.`,
      input: {
        withContents: `
          Must be true if it has contents, such as assistants, knowledge bases, tool servers, webhooks, widgets or
          visitors, since those are deleted too. It is a 409 otherwise.`,
      },
      errors: ["conflict"],
    },
    "PUT /api/admin/workspaces/{id}/members/{memberId}": {
      summary: "Add someone to a client",
      description: `
        If the person has signed in through another client's identity provider, this ends their link to it and their
        sessions, and removes the credentials that they have added since. Unlike the screen, the route does not ask
        first, so look for \`hasUsedClientSso\` in the list of people.`,
    },
    "DELETE /api/admin/workspaces/{id}/members/{memberId}": {
      summary: "Take someone out of a client",
      description: "They can still read their chats there, but cannot continue them.",
    },
    "POST /api/admin/workspaces/{id}/preview": {
      summary: "View a client's site",
      description: "Chats in a preview are real, and count as the client's usage.",
      output: { url: "It works once, and opens the site with a member's rights for an hour." },
    },
    "GET /api/admin/member-policy": { summary: "Get what clients see" },
    "PATCH /api/admin/member-policy": {
      summary: "Change what clients see",
      description: `
        It applies to members and managers, on every site. \`maxTokenDays\` also applies to admins' tokens, and to
        tokens that were made before it was set.`,
    },
  },
};
