import { defineRoute } from "@/lib/http/define-route";
import { deleteKey, updateKey } from "@/lib/keys/manage-keys";
import { keyChangeSchema } from "@/lib/keys/schema";
import { idParamsSchema } from "@/lib/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const PATCH = defineRoute({ ...one, body: keyChangeSchema }, (context, { params, body }) =>
  updateKey(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteKey(context, params.id));
