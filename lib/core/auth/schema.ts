import * as z from "zod";
import { languageSchema } from "@/lib/core/language/schema";
import { emailSchema } from "@/lib/core/text/schema";

export const roleSchema = z.enum(["owner", "admin", "manager", "member"]);
export type Role = z.output<typeof roleSchema>;

export const memberSchema = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string(),
  role: roleSchema,
  workspaceId: z.string(),
  managedWorkspaceId: z.string().nullable().describe("The workspace that a manager looks after."),
  language: languageSchema.nullable().describe("The language that they chose, if they did."),
  isPreview: z.boolean().describe("An admin who is viewing a client's site, with a member's rights."),
});
export type Member = z.output<typeof memberSchema>;

export const isAdmin = ({ role }: { role: Role }): boolean => role === "admin" || role === "owner";

/** Whether a screen must keep vendors, models and counts of tokens from this member. */
export const seesAssistantOnly = (viewer: { tenant: { isAssistantOnly: boolean }; member: Member }): boolean =>
  viewer.tenant.isAssistantOnly && !isAdmin(viewer.member);

export const MIN_PASSWORD_LENGTH = 10;

export const newPasswordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `must be at least ${MIN_PASSWORD_LENGTH} characters`)
  // bcrypt reads no further, and stops at a NUL.
  .refine((password) => new TextEncoder().encode(password).length <= 72, "must be at most 72 bytes")
  .refine((password) => !/[\p{Cc}\p{Cs}]/u.test(password), "must not hold control characters");

export const signInSchema = z.object({
  email: emailSchema,
  password: z.string().min(1, "must not be empty").max(1000),
});
export type SignIn = z.output<typeof signInSchema>;

export const signedInSchema = z.object({ accessToken: z.string() });
export type SignedIn = z.output<typeof signedInSchema>;
