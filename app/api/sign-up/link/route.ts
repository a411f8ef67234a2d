import { defineRoute } from "@/lib/http/define-route";
import { requestSignUpLink } from "@/lib/onboarding/admit-agencies";
import { addressOnlySchema } from "@/lib/onboarding/schema";

export const POST = defineRoute({ access: "visitor", body: addressOnlySchema }, (context, { body }) =>
  requestSignUpLink(context, body.email),
);
