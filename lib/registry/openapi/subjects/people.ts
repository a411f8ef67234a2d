import type { Subject } from "../subject";

export const people: Subject = {
  title: "People",
  summary: "Invite people, give them roles, and remove them.",
  description: `
    | Role | May |
    | --- | --- |
    | \`member\` | Chat in their workspaces |
    | \`manager\` | Also look after one workspace: its members, knowledge, inbox, leads, insights and visitors' data |
    | \`admin\` | Also manage keys, the brand, clients, and everyone who is not an owner |
    | \`owner\` | Also appoint and remove owners, buy a plan, accept terms, and export or erase the site |`,
  fields: {
    mail: "False sends no mail, so that you can pass the link on yourself.",
    url: "The invitation's link. A manager is not given it if mail can be sent.",
    managedWorkspaceId: "The workspace that a manager looks after.",
  },
  operations: {
    "POST /api/admin/invitations": {
      summary: "Invite people",
      description: `
        An invitation lasts 7 days, and an agency can have 2,000 open. An address has one at a time, so inviting it
        again replaces its link, role and workspace. A manager can give no role, and cannot invite someone who has an
        account or an invitation elsewhere at the agency.`,
      input: {
        email: "One address. Give this or `emails`.",
        emails:
          "A pasted list of up to 100 addresses. Each gets its own entry in `results`, so a bad one stops no other.",
      },
      errors: ["seats_full", "conflict"],
      example: { email: "someone@example.com", workspaceId: "<workspaceId>" },
    },
    "GET /api/admin/invitations": { summary: "List invitations" },
    "POST /api/admin/invitations/{id}/resend": {
      summary: "Make a new link",
      description: "The old link ends.",
    },
    "DELETE /api/admin/invitations/{id}": { summary: "Withdraw an invitation" },
    "GET /api/admin/members/search": {
      summary: "Search people",
      description: "A page of people, by name.",
      input: { q: "Text to look for in the name, the address and the role." },
    },
    "GET /api/admin/members": {
      summary: "List everyone",
      description: "This is not paged, so it takes longer as the list grows.",
    },
    "PATCH /api/admin/members/{id}": {
      summary: "Change a role",
      description: `
        A site never loses its last owner. Making someone an admin ends their sessions on clients' sites, and their
        link to a client's identity provider.`,
    },
    "DELETE /api/admin/members/{id}": {
      summary: "Remove someone",
      description: `
        Their account is deleted with their chats, and their calls in progress end. When a manager removes someone who
        is also in another workspace, that person only leaves the manager's.`,
    },
    "DELETE /api/admin/members/{id}/totp": {
      summary: "Remove someone's second factor",
      description:
        "This is for a person who is locked out, and ends their sessions. Only an owner can do it for an owner.",
    },
    "GET /api/admin/second-factor": { summary: "Get who needs a second factor" },
    "PUT /api/admin/second-factor": {
      summary: "Require a second factor",
      description:
        "The caller must have one first. The rule holds from the next request. Managers do not count as admins.",
    },
    "GET /api/admin/signup-domains": { summary: "List sign-up domains" },
    "PUT /api/admin/signup-domains": {
      summary: "Set sign-up domains",
      description: `
        Anyone with an address at one of these can make an account. A domain must match exactly, and belongs to one
        workspace. Well-known public mail domains are refused.`,
      input: { previous: "The list that you began from. It is a 409 if the stored list is another." },
      errors: ["conflict"],
    },
  },
};
