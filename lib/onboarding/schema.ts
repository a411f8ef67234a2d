import * as z from "zod";
import { newPasswordSchema } from "@/lib/auth/schema";
import { legalVersionsSchema } from "@/lib/legal/schema";
import { linkTokenSchema } from "@/lib/members/schema";
import { slugSchema } from "@/lib/tenants/schema";
import { emailSchema, lineSchema } from "@/lib/text/schema";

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
