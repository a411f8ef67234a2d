import { defineRoute } from "@/lib/http/define-route";
import { inviteAgency } from "@/lib/onboarding/admit-agencies";
import { emailOnlySchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "operator", body: emailOnlySchema, status: 201 }, (context, { body }) =>
  inviteAgency(context, body.email),
);
