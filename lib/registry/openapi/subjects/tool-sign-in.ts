import type { Subject } from "../subject";

export const toolSignIn: Subject = {
  title: "Tool sign-in",
  summary: "Sign in to an MCP server with OAuth, once for everyone or as each member.",
  description: `
    A server with a \`shared\` sign-in uses one admin's account for every member. With a \`personal\` one, an admin
    signs in so that the tools can be listed, and each member then connects their own account.

    Beginning a sign-in gives a \`url\` to send the browser to. The browser ends at \`returnTo\`, or an admin's at the
    server's page, with \`?connected=<id>\` or \`?connectError=<code>\`.

    | Code | Cause |
    | --- | --- |
    | \`denied\` | The person did not allow it |
    | \`expired\` | It took more than 10 minutes |
    | \`bad_client\` | The service refused the client's id or secret |
    | \`bad_scope\` | The service refused the scope |
    | \`wrong_issuer\` | The answer's \`iss\` is another's, or is missing although the service promises one |
    | \`unreachable\` | The service did not answer |
    | \`refused\` | Any other failure |`,
  fields: {
    returnTo: "A path on this site, at which the browser ends.",
  },
  operations: {
    "POST /api/admin/tool-servers/{id}/sign-in": {
      summary: "Begin an admin's sign-in",
      description: `
        Without a \`clientId\`, the site uses its metadata document if the service takes one, and otherwise registers a
        client itself.`,
      example: {},
    },
    "GET /api/admin/tool-servers/{id}/sign-in": { summary: "Get a server's OAuth settings" },
    "DELETE /api/admin/tool-servers/{id}/sign-in": {
      summary: "End an admin's sign-in",
      description: "This ends the shared sign-in or, on a personal server, the admin's own.",
    },
    "GET /api/me/connections": { summary: "List your connections" },
    "POST /api/me/connections/{id}": {
      summary: "Connect your account",
      description: "A member can connect only to a server that one of their assistants has.",
    },
    "DELETE /api/me/connections/{id}": {
      summary: "Disconnect your account",
      description: "The tokens are deleted, and the service is asked to revoke them if it offers that.",
    },
    "GET /api/tool-sign-in/callback": {
      summary: "Come back from the service",
      description: `
        The service sends the browser here, on the agency's primary host. The code is kept, and the browser goes on
        with a ticket.`,
    },
    "GET /api/tool-sign-in/finish/{ticket}": {
      summary: "Finish a sign-in",
      description: "A ticket works once, and only in the session that began the sign-in.",
    },
    "GET /api/tool-sign-in/client": { summary: "Get the client's metadata document" },
  },
};
