import { deleteBase, getBase, renameBase } from "@/lib/assistant/knowledge/manage-bases";
import { baseChangeSchema, baseSchema } from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "manager", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: baseSchema }, (context, { params }) => getBase(context, params.id));

export const PATCH = defineRoute({ ...one, body: baseChangeSchema, returns: "nothing" }, (context, { params, body }) =>
  renameBase(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteBase(context, params.id),
);
