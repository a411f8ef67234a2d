import { defineRoute } from "@/lib/core/http/define-route";
import { urlAnswerSchema } from "@/lib/core/text/schema";
import { agencySignUpSchema } from "@/lib/platform/onboarding/schema";
import { signUpAgency } from "@/lib/platform/onboarding/sign-up-agency";

export const POST = defineRoute(
  { access: "anyone", body: agencySignUpSchema, status: 201, returns: urlAnswerSchema },
  (context, { body }) => signUpAgency(context, body),
);
