import { defineRoute } from "@/lib/http/define-route";
import { revokeInvitation } from "@/lib/members/manage-invitations";
import { idParamsSchema } from "@/lib/text/schema";

export const DELETE = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  revokeInvitation(context, params.id),
);
