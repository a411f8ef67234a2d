import * as z from "zod";
import { languageSchema } from "@/lib/core/language/schema";
import { emailSchema } from "@/lib/core/text/schema";
import { ROLES } from "./roles";

export { isAdmin, type Role, seesAssistantOnly } from "./roles";

export const roleSchema = z.enum(ROLES);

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

export const MIN_PASSWORD_LENGTH = 10;

export const newPasswordSchema = z
  .string()
  .min(MIN_PASSWORD_LENGTH, `must be at least ${MIN_PASSWORD_LENGTH} characters`)
  // bcrypt reads no further, and stops at a NUL.
  .refine((password) => new TextEncoder().encode(password).length <= 72, {
    error: "must be at most 72 bytes",
    params: { phrase: "auth.errors.passwordTooLong" },
  })
  .refine((password) => !/[\p{Cc}\p{Cs}]/u.test(password), {
    error: "must not hold control characters",
    params: { phrase: "auth.errors.passwordControls" },
  });

export const codeSchema = z.string().max(100).describe("From the authenticator app, or a recovery code.");

export const signInSchema = z.object({
  email: emailSchema,
  password: z.string().min(1, "must not be empty").max(1000),
  code: codeSchema.optional(),
});
export type SignIn = z.output<typeof signInSchema>;

export const owedStepSchema = z
  .enum(["code", "sso", "second_factor"])
  .describe(
    "What the session must do before it may read anything: give a code, use single sign-on, or set up a second factor.",
  );
export type OwedStep = z.output<typeof owedStepSchema>;

export const signedInSchema = z.object({ accessToken: z.string(), owes: owedStepSchema.optional() });
export type SignedIn = z.output<typeof signedInSchema>;

/** What is asked again before a change that someone else at an open session must not make. */
export const confirmationSchema = z.strictObject({
  password: signInSchema.shape.password
    .optional()
    .describe("Left out by someone who confirms at their identity provider."),
});
export type Confirmation = z.output<typeof confirmationSchema>;

/** How a session shows who is at it. `secondsLeft` is how long its last confirmation at the provider still holds. */
export const confirmationStateSchema = z.object({ isByProvider: z.boolean(), secondsLeft: z.number() });
export type ConfirmationState = z.output<typeof confirmationStateSchema>;
