import { defineRoute } from "@/lib/core/http/define-route";
import { emailOnlySchema } from "@/lib/core/text/schema";
import { requestSignUpLink } from "@/lib/platform/onboarding/admit-agencies";

export const POST = defineRoute({ access: "anyone", body: emailOnlySchema, returns: "nothing" }, (context, { body }) =>
  requestSignUpLink(context, body.email),
);
