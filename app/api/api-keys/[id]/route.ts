import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { deleteKey, updateKey } from "@/lib/gateway/keys/manage-keys";
import { keyChangeSchema, keyViewSchema } from "@/lib/gateway/keys/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const PATCH = defineRoute(
  { ...one, body: keyChangeSchema, returns: keyViewSchema },
  (context, { params, body }) => updateKey(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteKey(context, params.id),
);
