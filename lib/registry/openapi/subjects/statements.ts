import type { Subject } from "../subject";

export const statements: Subject = {
  title: "Statements",
  summary: "Charge clients for their usage, with a markup and fees.",
  description: `
    A markup, fee or exchange rate applies from the month that it is set for until a later month has another, so
    earlier statements keep their totals. Amounts are decimal strings, or null if they are unknown. Calls on a member's
    own key, or on one that a client added through a link, are on no statement.

    Each line is its exact cost with the markup, converted at the rate and rounded once. The total is the sum of the
    lines.`,
  fields: {
    costUsd: "What providers charged.",
    chargeUsd: "What the client is charged, in US dollars.",
    marginUsd: "The charge less the cost.",
  },
  operations: {
    "GET /api/admin/reports/statements/{id}": {
      summary: "Get a statement",
      input: {
        id: "The workspace's id.",
        view: "The client's copy has only the charges, under display names. It is the one that a manager reads.",
      },
    },
    "GET /api/admin/reports/earnings": { summary: "Get a month's earnings" },
    "PUT /api/admin/reports/markup": {
      summary: "Set the markup",
      input: {
        percent: "On the providers' cost. Null unsets it.",
        workspaceId: "The client whose own markup it is. Without one, it is the default.",
      },
    },
    "PUT /api/admin/reports/fees": {
      summary: "Set a client's fees",
      description: "This replaces them from this month on. Fees are in the statement's currency, and are not prorated.",
      input: {
        seatFee: "For each member or manager. A month is charged for the most that there were at one time.",
      },
    },
  },
};
