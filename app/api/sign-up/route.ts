import { defineRoute } from "@/lib/core/http/define-route";
import { agencySignUpSchema } from "@/lib/platform/onboarding/schema";
import { signUpAgency } from "@/lib/platform/onboarding/sign-up-agency";

export const POST = defineRoute({ access: "visitor", body: agencySignUpSchema, status: 201 }, (context, { body }) =>
  signUpAgency(context, body),
);
