import { renewInvitation } from "@/lib/agency/members/manage-invitations";
import { invitationLinkSchema, renewalSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema, body: renewalSchema, returns: invitationLinkSchema },
  (context, { params, body }) => renewInvitation(context, params.id, body.mail),
);
