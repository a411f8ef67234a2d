import { revokeApiToken } from "@/lib/api-tokens/manage-api-tokens";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const DELETE = defineRoute(
  { access: "member", summary: "Revoke an API token", params: idParamsSchema },
  (context, { params }) => revokeApiToken(context, params.id),
);
