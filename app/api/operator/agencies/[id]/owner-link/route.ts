import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { renewOwnerLink } from "@/lib/platform/operator/manage-agencies";
import { ownerLinkSchema, renewedOwnerLinkSchema } from "@/lib/platform/operator/schema";

export const POST = defineRoute(
  { access: "operator", params: idParamsSchema, body: ownerLinkSchema, status: 201, returns: renewedOwnerLinkSchema },
  (context, { params, body }) => renewOwnerLink(context, params.id, body.ownerEmail),
);
