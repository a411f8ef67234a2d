import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";
import { deleteWorkspace, renameWorkspace } from "@/lib/workspaces/manage-workspaces";
import { workspaceDeletionSchema, workspaceNameSchema } from "@/lib/workspaces/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const PATCH = defineRoute({ ...one, body: workspaceNameSchema }, (context, { params, body }) =>
  renameWorkspace(context, params.id, body.name),
);

export const DELETE = defineRoute({ ...one, query: workspaceDeletionSchema }, (context, { params, query }) =>
  deleteWorkspace(context, params.id, query.withContents),
);
