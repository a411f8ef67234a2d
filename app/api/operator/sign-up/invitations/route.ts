import { defineRoute } from "@/lib/core/http/define-route";
import { emailOnlySchema } from "@/lib/core/text/schema";
import { inviteAgency } from "@/lib/platform/onboarding/admit-agencies";
import { agencyInvitationSchema } from "@/lib/platform/onboarding/schema";

export const POST = defineRoute(
  { access: "operator", body: emailOnlySchema, status: 201, returns: agencyInvitationSchema },
  (context, { body }) => inviteAgency(context, body.email),
);
