import { defineRoute } from "@/lib/http/define-route";
import { renewOwnerLink } from "@/lib/operator/manage-agencies";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "operator", params: idParamsSchema, status: 201 }, (context, { params }) =>
  renewOwnerLink(context, params.id),
);
