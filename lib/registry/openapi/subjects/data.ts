import type { Subject } from "../subject";

export const data: Subject = {
  title: "Audit and data",
  summary: "The audit log, retention, exports and erasure.",
  fields: {
    actor: "Who did it. As a filter, it is any part of their address.",
    from: "A time, or a day in UTC.",
    to: "A time, or a day in UTC.",
    before: "The `nextBefore` of the page before.",
  },
  operations: {
    "GET /api/admin/audit": {
      summary: "Read the audit log",
      description: "It holds no key and nothing from a chat.",
    },
    "GET /api/admin/audit/export": { summary: "Export the audit log" },
    "PUT /api/admin/retention": {
      summary: "Set how long members' chats are kept",
      input: { days: "A chat is deleted after this many days without a new message. Null keeps chats for good." },
    },
    "GET /api/admin/retention/preview": { summary: "Count the chats that would go" },
    "GET /api/admin/visitors/retention": { summary: "Get how long visitors are kept" },
    "PUT /api/admin/visitors/retention": {
      summary: "Set how long visitors are kept",
      input: { days: "Counted from a visitor's last message, form or new session. It is 365 at first." },
    },
    "POST /api/admin/visitors/search": {
      summary: "Find what is kept of a person",
      description: "There is one finding for each workspace.",
    },
    "POST /api/admin/visitors/export": {
      summary: "Export a person's data",
      description: `
        In the zip, \`visitors.json\` has their details and their lead, and \`chats/\` has each chat. It is a 404 if
        nothing is kept.

        Anyone can type any address into a widget. Unless the address is verified, read the chats before you hand them
        over.`,
    },
    "POST /api/admin/visitors/erase": {
      summary: "Erase a person",
      description: `
        Their sessions, details, lead and chats go. Usage and the counts in Insights stay, since they name nobody. If
        they were mailed, a hash of their address stays for 60 days, or for good if they opted out. It is a 404 if
        nothing is kept.`,
      output: { visitors: "How many visitors were erased." },
    },
    "POST /api/admin/export": {
      summary: "Export the site",
      description: `
        A zip with a JSON file for each table. It is streamed, so it is not a snapshot of one instant. It leaves out
        keys, other secrets and members' chats.`,
    },
    "POST /api/admin/erase": {
      summary: "Erase the site",
      description: `
        At once, no host serves it, its sessions end and its keys are deleted. A job deletes the rest. The operator's
        own site cannot be erased.`,
      input: { slug: "The site's slug, as a confirmation." },
      errors: ["confirmation_required"],
    },
  },
};
