import { defineRoute } from "@/lib/http/define-route";
import { inviteAgency } from "@/lib/onboarding/admit-agencies";
import { addressOnlySchema } from "@/lib/onboarding/schema";

export const POST = defineRoute({ access: "operator", body: addressOnlySchema, status: 201 }, (context, { body }) =>
  inviteAgency(context, body.email),
);
