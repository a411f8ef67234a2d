import { defineRoute } from "@/lib/core/http/define-route";
import { emailOnlySchema } from "@/lib/core/text/schema";
import { mailOwnedAgencies } from "@/lib/platform/onboarding/admit-agencies";

export const POST = defineRoute({ access: "anyone", body: emailOnlySchema, returns: "nothing" }, (context, { body }) =>
  mailOwnedAgencies(context, body.email),
);
