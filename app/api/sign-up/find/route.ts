import { defineRoute } from "@/lib/http/define-route";
import { mailOwnedAgencies } from "@/lib/onboarding/admit-agencies";
import { addressOnlySchema } from "@/lib/onboarding/schema";

export const POST = defineRoute({ access: "visitor", body: addressOnlySchema }, (context, { body }) =>
  mailOwnedAgencies(context, body.email),
);
