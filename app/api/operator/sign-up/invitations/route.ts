import { defineRoute } from "@/lib/core/http/define-route";
import { emailOnlySchema } from "@/lib/core/text/schema";
import { inviteAgency } from "@/lib/platform/onboarding/admit-agencies";

export const POST = defineRoute({ access: "operator", body: emailOnlySchema, status: 201 }, (context, { body }) =>
  inviteAgency(context, body.email),
);
