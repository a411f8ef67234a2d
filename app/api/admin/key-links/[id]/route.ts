import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { deleteKeyLink } from "@/lib/gateway/keys/manage-key-links";

export const DELETE = defineRoute(
  { access: "admin", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => deleteKeyLink(context, params.id),
);
