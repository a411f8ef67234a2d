import { deleteWidgetSecret } from "@/lib/assistant/widgets/manage-secrets";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema, idSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "admin", params: idParamsSchema.extend({ secret: idSchema }), returns: "nothing" },
  (context, { params }) => deleteWidgetSecret(context, params.id, params.secret),
);
