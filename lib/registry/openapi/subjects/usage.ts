import type { Subject } from "../subject";

export const usage: Subject = {
  title: "Usage and budgets",
  summary: "See what was spent, and limit it.",
  description: `
    Every call to a model is metered, failed ones too. Costs are in US dollars. Reports give them as decimal strings,
    or as null if they are unknown.

    Under a budget, a call first reserves the most that it can spend, so parallel requests cannot overshoot. Every
    budget that applies must have room. Tokens are input plus output.`,
  fields: {
    month: "Such as `2030-01`.",
    unpricedCalls: "The calls that the cost leaves out, since their model has no price.",
    estimatedCalls: "The calls whose tokens are an estimate.",
    cachedTokens: "These are part of the input.",
    reasoningTokens: "These are part of the output.",
    reserved: "What calls in progress hold.",
  },
  operations: {
    "GET /api/usage": {
      summary: "Get your own usage",
      output: {
        costUsd: `
          Null if only unpriced calls spent anything, or if the member may not know the cost. \`budgets\` is then
          empty.`,
        limits: "Each limit that applies to the member, and how full it is.",
      },
    },
    "GET /api/admin/reports/usage": { summary: "Get a month's usage" },
    "GET /api/admin/reports/export": {
      summary: "Export a month's usage",
      description: "The costs in it are not rounded.",
    },
    "GET /api/admin/usage/live": {
      summary: "Get the latest calls",
      description: `
        The month's counters, and the last 50 calls. The counters can fall short of the reports, such as after an
        outage of Redis.`,
      output: { source: "It is `instance` if they cover only the process that answered." },
    },
    "PUT /api/admin/budgets": {
      summary: "Set a monthly budget",
      description: `
        Without a \`workspaceId\` or a \`memberId\`, it is the whole site's. A budget counts its whole month, including
        use from before it was set.

        With \`eachMember\`, it is a default for every member but admins. A member's own budget replaces their
        workspace's default, which replaces the site's. A budget replaces only one in the same unit.`,
      input: {
        amount: "0 stops all use.",
        unit: "A budget in `usd` refuses a model that has no price.",
      },
      example: { unit: "usd", amount: 200, workspaceId: "<workspaceId>" },
    },
    "GET /api/admin/budgets/search": {
      summary: "Search budgets",
      description: "The site's come first, then the workspaces', and then the members'.",
      input: { q: "Text to look for in the name of the workspace or person that a budget is for." },
    },
    "GET /api/admin/budgets": {
      summary: "List all budgets",
      description:
        "This has the defaults and the plan's limits too. It is not paged, so it takes longer as the list grows.",
    },
    "DELETE /api/admin/budgets/{id}": { summary: "Delete a budget" },
    "GET /api/alerts": {
      summary: "List alerts",
      description: "The newest 100. An alert is kept for 90 days.",
    },
    "DELETE /api/alerts/{id}": {
      summary: "Dismiss an alert",
      description: "It is dismissed for the caller alone.",
    },
  },
};
