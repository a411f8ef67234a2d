import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { deleteKey, updateKey } from "@/lib/gateway/keys/manage-keys";
import { keyChangeSchema } from "@/lib/gateway/keys/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const PATCH = defineRoute({ ...one, body: keyChangeSchema }, (context, { params, body }) =>
  updateKey(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteKey(context, params.id));
