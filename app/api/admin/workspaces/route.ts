import { createWorkspace } from "@/lib/agency/workspaces/manage-workspaces";
import { createdWorkspaceSchema, workspaceNameSchema } from "@/lib/agency/workspaces/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "admin", body: workspaceNameSchema, status: 201, returns: createdWorkspaceSchema },
  (context, { body }) => createWorkspace(context, body.name),
);
