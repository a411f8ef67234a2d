import * as z from "zod";
import { codeSchema, newPasswordSchema, type Role, roleSchema, signInSchema } from "@/lib/core/auth/schema";
import { languageSchema } from "@/lib/core/language/schema";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { emailSchema, idSchema, lineSchema, timeSchema } from "@/lib/core/text/schema";

export const linkTokenSchema = z.string().max(200);

export const MAX_INVITATIONS_AT_ONCE = 100;

export const invitationSchema = z.strictObject({
  email: emailSchema.optional(),
  /** A pasted list, in place of `email`. */
  emails: z.string().max(30_000).optional(),
  role: roleSchema.default("member"),
  workspaceId: idSchema.optional(),
  /** False gives the link and sends nothing. */
  mail: z.boolean().default(true),
});
export type InvitationRequest = z.output<typeof invitationSchema>;
export type NewInvitation = { email: string; role: Role; workspaceId?: string; mail?: boolean };

export const renewalSchema = z.strictObject({ mail: z.boolean().default(true) });

/** `mailed` says that a mail is on its way. */
const invitationLinkSchema = z.object({ email: z.string(), url: z.string(), mailed: z.boolean() });

/** A manager is not given the link where it can be mailed: with it, they could take an address that is not theirs. */
export const sentInvitationSchema = z.union([invitationLinkSchema, invitationLinkSchema.omit({ url: true })]);
export type SentInvitation = z.output<typeof sentInvitationSchema>;

const invitationResultSchema = z.union([
  sentInvitationSchema,
  z.object({
    email: z.string(),
    error: z.string(),
    code: z.string(),
    localized: z.string().optional().describe("The error in the caller's language, unless that is English."),
  }),
]);
export type InvitationResult = z.output<typeof invitationResultSchema>;

/** A link for one `email`, or a result for each address in `emails`. */
export const invitedSchema = z.union([sentInvitationSchema, z.object({ results: z.array(invitationResultSchema) })]);
export type Invited = z.output<typeof invitedSchema>;

export const pendingInvitationSchema = z.object({
  id: z.string(),
  email: z.string(),
  role: roleSchema,
  workspaceId: z.string().nullable(),
  expiresAt: timeSchema,
  isExpired: z.boolean(),
});
export type PendingInvitation = z.output<typeof pendingInvitationSchema>;

/** Only an owner makes, changes or removes an owner. */
export function listManagedRoles(actor: { role: Role }): Role[] {
  if (actor.role === "manager") return ["member"];
  return actor.role === "owner" ? ["member", "manager", "admin", "owner"] : ["member", "manager", "admin"];
}

export const acceptanceSchema = z.strictObject({
  token: linkTokenSchema,
  name: lineSchema(80),
  password: newPasswordSchema,
  /** Only the first operator types one; an invitation carries its own. */
  email: emailSchema.optional(),
});
export type Acceptance = z.output<typeof acceptanceSchema>;

export const openInvitationSchema = z.object({ email: z.string().nullable(), role: roleSchema });
export type OpenInvitation = z.output<typeof openInvitationSchema>;

export const personSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  role: roleSchema,
  workspaceIds: z.array(z.string()),
  managedWorkspaceId: z.string().nullable(),
  hasSecondFactor: z.boolean(),
  hasUsedClientSso: z
    .boolean()
    .describe("An admin's role or another workspace would end their link to a client's provider, and their sessions."),
});
export type Person = z.output<typeof personSchema>;

export const peopleQuerySchema = pageQuerySchema.extend({
  workspaceId: idSchema.optional().describe("Only those who are in this workspace."),
});
export type PeopleQuery = z.output<typeof peopleQuerySchema>;

export const roleChangeSchema = z.strictObject({
  role: roleSchema,
  workspaceId: idSchema.optional().describe("What a manager is to look after, if they are in more than one."),
});
export type RoleChange = z.output<typeof roleChangeSchema>;
export const profileSchema = z
  .strictObject({
    name: lineSchema(80),
    language: languageSchema.nullable().describe("Null leaves it to the site, or the browser."),
  })
  .partial();
export type Profile = z.output<typeof profileSchema>;
export const registrationSchema = acceptanceSchema.omit({ email: true });
export type Registration = z.output<typeof registrationSchema>;
const newPasswordFields = {
  password: newPasswordSchema,
  revokeTokens: z.boolean().default(false).describe("Also revokes all of the member's API tokens."),
};
export type NewPassword = z.output<z.ZodObject<typeof newPasswordFields>>;
export const passwordResetSchema = z.strictObject({
  token: linkTokenSchema,
  code: codeSchema.optional(),
  ...newPasswordFields,
});
export type PasswordReset = z.output<typeof passwordResetSchema>;
export const passwordChangeSchema = z.strictObject({
  currentPassword: signInSchema.shape.password,
  ...newPasswordFields,
});
export type PasswordChange = z.output<typeof passwordChangeSchema>;
const domainListSchema = z.array(z.string().max(260)).max(20);
export const signupDomainsSchema = z.strictObject({
  domains: domainListSchema,
  previous: domainListSchema.optional().describe("The list that the caller began from."),
  workspaceId: idSchema.optional().describe("The workspace that they join. By default, the default one."),
});
export type SignupDomainsChange = z.output<typeof signupDomainsSchema>;

export const storedSignupDomainsSchema = z.object({ domains: z.array(z.string()) });
export type SignupDomains = z.output<typeof storedSignupDomainsSchema>;
