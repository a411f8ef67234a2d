import { defineRoute } from "@/lib/http/define-route";
import { requestSignUpLink } from "@/lib/onboarding/admit-agencies";
import { emailOnlySchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "visitor", body: emailOnlySchema }, (context, { body }) =>
  requestSignUpLink(context, body.email),
);
