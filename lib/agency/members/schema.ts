import * as z from "zod";
import { newPasswordSchema, type Role, roleSchema, signInSchema } from "@/lib/core/auth/schema";
import { emailSchema, idSchema, lineSchema } from "@/lib/core/text/schema";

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
export type InvitationLink = { email: string; url: string; mailed: boolean };
export type InvitationResult = InvitationLink | { email: string; error: string; code: string };
export type PendingInvitation = {
  id: string;
  email: string;
  role: Role;
  workspaceId: string | null;
  expiresAt: string;
  isExpired: boolean;
};

export const ROLE_NAMES: Record<Role, string> = { member: "Member", admin: "Admin", owner: "Owner" };
export const ROLE_HINTS: Record<Role, string> = {
  member: "Chats in their workspaces.",
  admin: "Also manages keys, brand and people.",
  owner: "Can do everything, and manages other owners.",
};

/** Only an owner makes, changes or removes an owner. */
export function listManagedRoles(actor: { role: Role }): Role[] {
  return actor.role === "owner" ? ["member", "admin", "owner"] : ["member", "admin"];
}

export const acceptanceSchema = z.strictObject({
  token: linkTokenSchema,
  name: lineSchema(80),
  password: newPasswordSchema,
  /** Only the first operator types one; an invitation carries its own. */
  email: emailSchema.optional(),
});
export type Acceptance = z.output<typeof acceptanceSchema>;

export type OpenInvitation = { email: string | null; role: Role };
export type Contact = { name: string; email: string };

export type Person = { id: string; name: string; email: string; role: Role; workspaceIds: string[] };

export const roleChangeSchema = z.strictObject({ role: roleSchema });
export const profileSchema = z.strictObject({ name: lineSchema(80) });
export const registrationSchema = acceptanceSchema.omit({ email: true });
export type Registration = z.output<typeof registrationSchema>;
export const passwordResetSchema = z.strictObject({ token: linkTokenSchema, password: newPasswordSchema });
export type PasswordReset = z.output<typeof passwordResetSchema>;
export const passwordChangeSchema = z.strictObject({
  currentPassword: signInSchema.shape.password,
  password: newPasswordSchema,
});
export type PasswordChange = z.output<typeof passwordChangeSchema>;
const domainListSchema = z.array(z.string().max(260)).max(20);
export const signupDomainsSchema = z.strictObject({ domains: domainListSchema, previous: domainListSchema.optional() });
