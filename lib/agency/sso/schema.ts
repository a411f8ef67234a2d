import * as z from "zod";
import { emailSchema, idSchema, localPathSchema } from "@/lib/core/text/schema";

export type Vendor = "google" | "entra" | "other";

export const GOOGLE_ISSUER = "https://accounts.google.com";

/** Entra has a host for each of Microsoft's clouds. */
export const ENTRA_HOSTS = [
  "login.microsoftonline.com",
  "login.microsoftonline.us",
  "login.partner.microsoftonline.cn",
];

export function findVendor(issuer: string): Vendor {
  const { origin, hostname } = new URL(issuer);
  if (origin === GOOGLE_ISSUER) return "google";
  return ENTRA_HOSTS.includes(hostname) ? "entra" : "other";
}

/** Why a visit to a provider came to nothing. Each has a sentence in `sso.problems`. */
export const problemSchema = z.enum([
  "expired",
  "denied",
  "unreachable",
  "misconfigured",
  "invalid",
  "unverified",
  "wrong_domain",
  "has_account",
  "invited",
  "removed",
  "seats_full",
  "suspended",
  "other_account",
  "not_fresh",
  "busy",
]);
export type Problem = z.output<typeof problemSchema>;

export const testResultSchema = z.object({
  at: z.string(),
  email: z.string().optional().describe("Who passed the test."),
  problem: problemSchema.optional().describe("Left out if the test passed."),
  detail: z.string().optional().describe("The technical cause, in English."),
  received: z.record(z.string(), z.string()).describe("What the provider said of the person who tested."),
});
export type TestResult = z.output<typeof testResultSchema>;

export const redirectUrisSchema = z.object({
  redirectUris: z.array(z.string()).describe("To register at the provider: one for each host that it is used on."),
});
export type RedirectUris = z.output<typeof redirectUrisSchema>;

export const connectionSchema = redirectUrisSchema.extend({
  id: z.string(),
  workspaceId: z.string().nullable().describe("The client whose provider it is. Null for the agency's own."),
  workspaceName: z.string().nullable(),
  issuer: z.string(),
  clientId: z.string(),
  domains: z.array(z.string()),
  isRequired: z.boolean(),
  testedAt: z.string().nullable().describe("When a test last passed with this issuer, client and secret."),
  lastTest: testResultSchema.nullable(),
  people: z.object({
    linked: z.number(),
    withoutPassword: z.number().describe("Those who would need a reset link if their link ended."),
    outOfReach: z.number().describe("People of its domains who are admins, or who also belong to another workspace."),
  }),
  createdAt: z.string(),
});
export type Connection = z.output<typeof connectionSchema>;

const filled = (max: number): z.ZodString => z.string().trim().min(1, "must not be empty").max(max);

const settingsSchema = z.strictObject({
  issuer: filled(500).describe("The provider's issuer or its discovery address, or an Entra tenant's ID."),
  clientId: filled(500),
  clientSecret: filled(2000),
  domains: z.array(z.string().max(260)).min(1, "must name a domain").max(50),
});

export const newConnectionSchema = settingsSchema.extend({
  workspaceId: idSchema.nullish().describe("The client whose provider it is. Without it, it is the agency's own."),
});
export type NewConnection = z.output<typeof newConnectionSchema>;

export const connectionChangeSchema = settingsSchema.extend({ isRequired: z.boolean() }).partial();
export type ConnectionChange = z.output<typeof connectionChangeSchema>;

export const startSchema = z.strictObject({
  email: emailSchema.optional().describe("Chooses the provider by its domain. Without it, the site's own is used."),
  test: z.string().max(100).optional().describe("The token of a test link. Nobody is signed in then."),
  returnTo: localPathSchema.optional().describe("The page to open once they are signed in."),
});
export type Start = z.output<typeof startSchema>;

export const ownStartSchema = z.strictObject({ purpose: z.enum(["link", "confirm"]), returnTo: localPathSchema });
export type OwnStart = z.output<typeof ownStartSchema>;

/** What a provider sends the browser back with. */
export const answerSchema = z.object({
  state: z.string().optional(),
  code: z.string().optional(),
  iss: z.string().optional(),
  error: z.string().optional(),
  error_description: z.string().optional(),
});
export type Answer = z.output<typeof answerSchema>;

/** A button for the site's own provider, or a question for the address by which one is chosen. */
export const offerSchema = z.enum(["button", "address"]).nullable();
export type Offer = z.output<typeof offerSchema>;

export const ownSsoSchema = z.object({
  hasPassword: z.boolean(),
  isBound: z.boolean().describe("They have no password, or may not use it."),
  isOffered: z.boolean().describe("They have a provider that can be used on this site."),
  isLinked: z.boolean(),
  isRequired: z.boolean(),
});
export type OwnSso = z.output<typeof ownSsoSchema>;
