import { renewInvitation } from "@/lib/agency/members/manage-invitations";
import { renewalSchema, sentInvitationSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "manager", params: idParamsSchema, body: renewalSchema, returns: sentInvitationSchema },
  (context, { params, body }) => renewInvitation(context, params.id, body.mail),
);
