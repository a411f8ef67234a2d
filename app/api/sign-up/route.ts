import { defineRoute } from "@/lib/http/define-route";
import { agencySignUpSchema } from "@/lib/onboarding/schema";
import { signUpAgency } from "@/lib/onboarding/sign-up-agency";

export const POST = defineRoute({ access: "visitor", body: agencySignUpSchema, status: 201 }, (context, { body }) =>
  signUpAgency(context, body),
);
