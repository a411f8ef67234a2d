import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { onboardingStepSchema } from "@/lib/onboarding/schema";
import { setOnboardingStep } from "@/lib/onboarding/track-onboarding";

export const PUT = defineRoute(
  { access: "admin", body: z.strictObject({ step: onboardingStepSchema.nullable() }) },
  (context, { body }) => setOnboardingStep(context, body.step),
);
