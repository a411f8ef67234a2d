import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { onboardingStepSchema } from "@/lib/platform/onboarding/schema";
import { setOnboardingStep } from "@/lib/platform/onboarding/track-onboarding";

export const PUT = defineRoute(
  { access: "admin", body: z.strictObject({ step: onboardingStepSchema.nullable() }), returns: "nothing" },
  (context, { body }) => setOnboardingStep(context, body.step),
);
