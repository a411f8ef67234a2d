import type { Subject } from "../subject";

export const sso: Subject = {
  title: "Single sign-on",
  summary: "Let people sign in with their work account, by OpenID Connect.",
  description: `
    The agency can have one identity provider, and so can each client. A client's provider opens only accounts that
    belong wholly to that client, and no provider makes an admin or an owner. A session that came through a provider
    ends after 7 days.`,
  fields: {
    domains:
      "The email domains of its people. A subdomain must be listed by itself, and a public mail domain is refused.",
    clientSecret: "It is stored encrypted, and never shown again.",
    isRequired:
      "People at its domains must sign in through it. An owner can always use a password, and API tokens go on working.",
  },
  operations: {
    "PUT /api/admin/sso": {
      summary: "Set an identity provider",
      description: "This makes or replaces the connection, and people can sign in at once.",
    },
    "GET /api/admin/sso": { summary: "List connections" },
    "GET /api/admin/sso/redirect-uris": {
      summary: "Get the redirect addresses",
      description: "These can be registered at the provider before there is a connection.",
    },
    "GET /api/admin/sso/{id}": { summary: "Get a connection" },
    "PATCH /api/admin/sso/{id}": {
      summary: "Change a connection",
      description: `
        It can be required only once a test has passed. A new issuer needs its secret. A new issuer or client id ends
        everyone's link, and lifts the requirement. A new secret does not, so test it at once: a wrong one locks
        people out.`,
    },
    "DELETE /api/admin/sso/{id}": {
      summary: "Delete a connection",
      description: `
        The sessions that came through it end, and the accounts stay. People who are left without a password are
        mailed.`,
    },
    "POST /api/admin/sso/{id}/test": {
      summary: "Make a link that tests it",
      description: "The test signs nobody in. The link works for 7 days, and replaces any earlier one.",
    },
    "POST /api/auth/sso": {
      summary: "Begin to sign in",
      description: "This sets a cookie, so the same browser must open the `url`, within 15 minutes.",
    },
    "GET /api/auth/sso/callback/{id}": {
      summary: "Come back from the provider",
      input: { id: "The id of the client's workspace, or else of the agency." },
    },
    "GET /api/me/sso": { summary: "Get your link to a provider" },
    "POST /api/me/sso": {
      summary: "Link or confirm at your provider",
      input: {
        purpose: `
          \`link\` connects a work account that has the same address. \`confirm\` stands in for a password for 10
          minutes.`,
      },
    },
    "DELETE /api/me/sso": { summary: "Unlink your provider" },
  },
};
