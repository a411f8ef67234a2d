import type { BrandChanges } from "@/lib/agency/brand/schema";

export const DEMO_PASSWORD = "livery-demo-password";
export const OPERATOR_EMAIL = "operator@livery.test";

export type DemoSite = {
  slug: string;
  shortName: string;
  brand: BrandChanges & { name: string; primaryColor: string };
  prompt: string;
  mark: string;
};

/** An agency with a client shows its members only the assistant's name. */
export type DemoAgency = DemoSite & { client?: DemoSite };

const svg = (shapes: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64" width="512" height="512">${shapes}</svg>`;

export const DEMO_AGENCIES: DemoAgency[] = [
  {
    slug: "acme",
    shortName: "Acme",
    brand: {
      name: "Acme Assistant",
      primaryColor: "#cf4208",
      assistantName: "Acme",
      welcomeText: "What shall we write today?",
      starterPrompts: [
        "Draft a launch email for our spring range",
        "Give me five headlines for a case study",
        "Turn these notes into a social post",
        "Plan a month of newsletter topics",
      ],
    },
    prompt: "You are the writing assistant of Acme, a marketing agency. Be warm, brief and concrete.",
    mark: svg(
      '<rect width="64" height="64" rx="14" fill="#cf4208"/><path d="M32 13 52 49H41L32 32l-9 17H12z" fill="#fff"/><circle cx="32" cy="46" r="3.5" fill="#ffd8a8"/>',
    ),
  },
  {
    slug: "globex",
    shortName: "Globex",
    brand: {
      name: "Globex Copilot",
      primaryColor: "#0b7285",
      assistantName: "Copilot",
      welcomeText: "Ask about any shipment, route or customs rule.",
      starterPrompts: ["Compare sea and rail freight to Rotterdam", "Which documents does an export to Canada need?"],
    },
    prompt: "You are the logistics copilot of Globex. Be precise, and use tables for comparisons.",
    mark: svg(
      '<circle cx="32" cy="32" r="32" fill="#0b7285"/><g fill="none" stroke="#c5f6fa" stroke-width="3.5"><circle cx="32" cy="32" r="19"/><ellipse cx="32" cy="32" rx="8" ry="19"/><path d="M13 32h38"/></g>',
    ),
  },
  {
    slug: "northwind",
    shortName: "Northwind",
    brand: { name: "Northwind Studio", primaryColor: "#6741d9" },
    prompt: "Be friendly and brief.",
    mark: svg('<rect width="64" height="64" rx="14" fill="#6741d9"/><path d="M32 10 44 52 32 43 20 52z" fill="#fff"/>'),
    client: {
      slug: "harbour",
      shortName: "Harbour",
      brand: {
        name: "Harbour Dental",
        primaryColor: "#087f5b",
        assistantName: "Pearl",
        welcomeText: "What does the front desk need today?",
        starterPrompts: ["Write a reminder for a missed check-up", "Explain a crown to a nervous patient"],
        supportEmail: "help@harbour.test",
      },
      prompt: "You help the front desk of {{brand}}, a dental practice. Never give a diagnosis.",
      mark: svg(
        '<circle cx="32" cy="32" r="32" fill="#087f5b"/><path d="M17 30a15 15 0 0 0 30 0" fill="none" stroke="#fff" stroke-width="6" stroke-linecap="round"/>',
      ),
    },
  },
];
