import { defineRoute } from "@/lib/core/http/define-route";
import { setSignUpOpen } from "@/lib/platform/onboarding/admit-agencies";
import { signUpPolicySchema } from "@/lib/platform/onboarding/schema";

export const PUT = defineRoute(
  { access: "operator", body: signUpPolicySchema, returns: signUpPolicySchema },
  (context, { body }) => setSignUpOpen(context, body.isOpen),
);
