import { z } from "zod";
import { newPasswordSchema, type Role, roleSchema } from "@/lib/auth/schema";
import { emailSchema, idSchema, lineSchema } from "@/lib/text/schema";

export const linkTokenSchema = z.string().max(200);

export const invitationSchema = z.strictObject({
  email: emailSchema,
  role: roleSchema.default("member"),
  workspaceId: idSchema.optional(),
});
export type NewInvitation = z.output<typeof invitationSchema>;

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
export type Workspace = { id: string; name: string; isDefault: boolean };
