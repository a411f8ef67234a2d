import { changeConnection, deleteConnection, getConnection } from "@/lib/agency/sso/manage-connections";
import { connectionChangeSchema, connectionSchema } from "@/lib/agency/sso/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema, returns: connectionSchema } as const;

export const GET = defineRoute(one, (context, { params }) => getConnection(context, params.id));

export const PATCH = defineRoute({ ...one, body: connectionChangeSchema }, (context, { params, body }) =>
  changeConnection(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteConnection(context, params.id),
);
