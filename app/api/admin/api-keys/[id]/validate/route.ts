import { defineRoute } from "@/lib/http/define-route";
import { validateKey } from "@/lib/keys/validate-key";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  validateKey(context, params.id),
);
