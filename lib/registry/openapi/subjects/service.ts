import type { Subject } from "../subject";

export const service: Subject = {
  title: "Service routes",
  summary: "Health checks, scheduled jobs, an agency's sign-up, and this document.",
  description: `
    The routes for health, jobs and certificates answer on any host. Those for sign-up and Stripe are used on the root
    domain.`,
  operations: {
    "GET /api/health/live": {
      summary: "Check that the process answers",
      description: "Restart the server if this fails.",
    },
    "GET /api/health": {
      summary: "Check that the database answers",
      description: "Send the server no traffic while this fails. It stays 200 while Redis is down.",
    },
    "GET /api/cron/{job}": {
      summary: "Run a scheduled job",
      description: "It answers when the job is done. It is a 404 while the deployment has no `CRON_SECRET`.",
    },
    "GET /api/tls/ask": {
      summary: "Ask whether a name is served",
      description: `
        Caddy asks this, with \`?domain=\`, before it gets a certificate. It is a 200 for a name that is served, and
        otherwise a 404.`,
    },
    "POST /api/stripe/webhook": {
      summary: "Receive Stripe's events",
      description: `
        Only Stripe's signature is taken. An event says only whose subscription to read again, so repeats and order do
        not matter.`,
    },
    "POST /api/sign-up/link": {
      summary: "Ask for a link to start an agency",
      description: "The link is mailed, and lasts a day.",
    },
    "POST /api/sign-up": {
      summary: "Start an agency",
      description: "It starts on the Free plan.",
      input: {
        token: "The token in the mailed link or the operator's invitation.",
        accepted: "The version of each document that the owner has read.",
      },
      errors: ["link_expired", "conflict"],
    },
    "POST /api/sign-up/find": { summary: "Have your sites' addresses mailed" },
    "GET /api/openapi.json": {
      summary: "Get the OpenAPI document",
      description: `
        A client's site does not serve it. An operation's \`x-access\` is the least role that can make every use of it,
        and there \`visitor\` means someone with no credential.`,
    },
    "GET /api/docs/{subject}": {
      summary: "Read this reference",
      input: { subject: "A subject's tag. Without one, the page is the overview." },
    },
  },
};
