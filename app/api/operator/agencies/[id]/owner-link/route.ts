import { defineRoute } from "@/lib/http/define-route";
import { renewOwnerLink } from "@/lib/operator/manage-agencies";
import { ownerLinkSchema } from "@/lib/operator/schema";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute(
  { access: "operator", params: idParamsSchema, body: ownerLinkSchema, status: 201 },
  (context, { params, body }) => renewOwnerLink(context, params.id, body.ownerEmail),
);
