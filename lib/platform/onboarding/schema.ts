import * as z from "zod";
import { linkTokenSchema } from "@/lib/agency/members/schema";
import { newPasswordSchema } from "@/lib/core/auth/schema";
import { slugSchema } from "@/lib/core/tenants/schema";
import { emailSchema, lineSchema } from "@/lib/core/text/schema";
import { legalVersionsSchema } from "@/lib/platform/legal/schema";

/** At "invite" the owner adds a first client, and invites its people. */
export const ONBOARDING_STEPS = ["brand", "key", "domain", "invite", "chat"] as const;
export const onboardingStepSchema = z.enum(ONBOARDING_STEPS);
export type OnboardingStep = z.output<typeof onboardingStepSchema>;

export const agencySignUpSchema = z.strictObject({
  /** From the mailed link. Without one, sign-up must be open and mail not set up. */
  token: linkTokenSchema.optional(),
  email: emailSchema,
  ownerName: lineSchema(80),
  password: newPasswordSchema,
  name: lineSchema(60),
  slug: slugSchema,
  accepted: legalVersionsSchema,
});
export type AgencySignUp = z.output<typeof agencySignUpSchema>;

export const signUpPolicySchema = z.strictObject({ isOpen: z.boolean() });
export type SignUpPolicy = z.output<typeof signUpPolicySchema>;

export const agencyInvitationSchema = z.object({ email: z.string(), url: z.string() });
export type AgencyInvitation = z.output<typeof agencyInvitationSchema>;

/** Something that an admin has yet to do. */
export type Reminder = { href: string; kind: "alerts" | "setup" | "terms"; count?: number };
