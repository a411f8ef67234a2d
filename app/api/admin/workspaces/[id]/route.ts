import { getClient } from "@/lib/agency/workspaces/list-clients";
import { deleteWorkspace, updateWorkspace } from "@/lib/agency/workspaces/manage-workspaces";
import { clientSchema, workspaceChangeSchema, workspaceDeletionSchema } from "@/lib/agency/workspaces/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: clientSchema }, (context, { params }) =>
  getClient(context, params.id),
);

export const PATCH = defineRoute(
  { ...one, body: workspaceChangeSchema, returns: "nothing" },
  (context, { params, body }) => updateWorkspace(context, params.id, body),
);

export const DELETE = defineRoute(
  { ...one, query: workspaceDeletionSchema, returns: "nothing" },
  (context, { params, query }) => deleteWorkspace(context, params.id, query),
);
