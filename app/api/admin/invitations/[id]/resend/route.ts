import { defineRoute } from "@/lib/http/define-route";
import { renewInvitation } from "@/lib/members/manage-invitations";
import { renewalSchema } from "@/lib/members/schema";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema, body: renewalSchema },
  (context, { params, body }) => renewInvitation(context, params.id, body.mail),
);
