import { defineRoute } from "@/lib/http/define-route";
import { deleteKeyLink } from "@/lib/keys/manage-key-links";
import { idParamsSchema } from "@/lib/text/schema";

export const DELETE = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  deleteKeyLink(context, params.id),
);
