import { revokeInvitation } from "@/lib/agency/members/manage-invitations";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "manager", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => revokeInvitation(context, params.id),
);
