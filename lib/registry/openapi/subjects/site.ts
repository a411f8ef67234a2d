import type { Subject } from "../subject";

export const site: Subject = {
  title: "Brand and domains",
  summary: "The name, colour, pictures and addresses of the agency's site or a client's.",
  description: `
    For a client's brand, pictures or domains, add its \`workspaceId\`: in the body if that is JSON, and otherwise in
    the query.`,
  fields: {
    primaryColor: "Any CSS colour is taken. The light and dark shades are derived from it.",
    records: "The DNS records to publish. The TXT record must stay.",
    "records.host": "The record's name, relative to its zone.",
    hostname: "An international name is stored as punycode.",
    isLive: "It is verified, and points here.",
    isPrimary: "Links in mail and invitations are built on it.",
    findings: "What DNS said at the last check.",
    builtInUrl: "The site's own subdomain, which keeps working beside any domain.",
  },
  operations: {
    "GET /api/admin/branding": { summary: "Get the brand" },
    "PATCH /api/admin/branding": {
      summary: "Change the brand",
      description: `
        A client's field follows the agency's until it is changed. Null sends it back to the agency's, and an empty
        text stays empty.`,
    },
    "PUT /api/admin/branding/{kind}": {
      summary: "Upload a logo or icon",
      description: `
        A PNG, JPEG, WebP, GIF, AVIF or SVG of up to 50 megapixels, which is drawn anew. Once a client has one picture,
        none of the agency's is shown for it.`,
    },
    "GET /api/admin/branding/{kind}": { summary: "Get a logo or icon as an admin" },
    "DELETE /api/admin/branding/{kind}": { summary: "Remove a logo or icon" },
    "GET /api/brand/{kind}": {
      summary: "Get one of the site's pictures",
      description: "`app-icon` and `card`, the picture for link previews, are drawn from the uploads.",
    },
    "GET /api/manifest": { summary: "Get the web manifest" },
    "POST /api/admin/domains": {
      summary: "Add a domain",
      description: `
        It is served once its TXT record is there, and expires if that takes over 7 days. A site can have 10. A client
        that has no slug is given one with its first domain.`,
      input: {
        hostname: `
          A pasted URL, a port, capitals and a final dot are accepted. A path, a wildcard, an IP address, a public
          suffix and a private name are refused.`,
      },
      errors: ["feature_not_in_plan", "conflict"],
      example: { hostname: "chat.example.com" },
    },
    "GET /api/admin/domains": {
      summary: "List domains",
      description: "The agency's list has its clients' domains too.",
    },
    "POST /api/admin/domains/{id}/check": {
      summary: "Check a domain now",
      description: "Only a definite answer from DNS changes its status.",
    },
    "POST /api/admin/domains/{id}/primary": {
      summary: "Make a domain the primary",
      description: "It is a 409 unless the domain is live.",
      errors: ["conflict"],
    },
    "DELETE /api/admin/domains/{id}": { summary: "Remove a domain" },
    "PATCH /api/admin/features": {
      summary: "Switch features on or off",
      description:
        "While a feature is off, its routes answer 404 and are left out of this document. Nothing is deleted.",
    },
    "PUT /api/admin/onboarding": {
      summary: "Save the setup wizard's step",
      input: { step: "Null finishes the wizard." },
    },
    "GET /api/admin/legal": { summary: "Get the operator's terms" },
    "POST /api/admin/legal": {
      summary: "Accept the terms",
      input: { accepted: "The version of each document that the owner has read." },
    },
  },
};
