import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { keyCheckSchema } from "@/lib/gateway/keys/schema";
import { validateKey } from "@/lib/gateway/keys/validate-key";

export const POST = defineRoute(
  { access: "member", params: idParamsSchema, returns: keyCheckSchema },
  (context, { params }) => validateKey(context, params.id),
);
