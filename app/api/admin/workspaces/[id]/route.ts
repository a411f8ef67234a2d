import { deleteWorkspace, renameWorkspace } from "@/lib/agency/workspaces/manage-workspaces";
import { workspaceDeletionSchema, workspaceNameSchema } from "@/lib/agency/workspaces/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const PATCH = defineRoute(
  { ...one, body: workspaceNameSchema, returns: "nothing" },
  (context, { params, body }) => renameWorkspace(context, params.id, body.name),
);

export const DELETE = defineRoute(
  { ...one, query: workspaceDeletionSchema, returns: "nothing" },
  (context, { params, query }) => deleteWorkspace(context, params.id, query.withContents),
);
