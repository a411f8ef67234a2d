import { defineRoute } from "@/lib/http/define-route";
import { createWorkspace } from "@/lib/workspaces/manage-workspaces";
import { workspaceNameSchema } from "@/lib/workspaces/schema";

export const POST = defineRoute({ access: "admin", body: workspaceNameSchema, status: 201 }, (context, { body }) =>
  createWorkspace(context, body.name),
);
