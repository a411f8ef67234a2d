import { revokeApiToken } from "@/lib/core/api-tokens/manage-api-tokens";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "member", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => revokeApiToken(context, params.id),
);
