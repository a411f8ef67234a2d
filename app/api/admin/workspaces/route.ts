import { listClients } from "@/lib/agency/workspaces/list-clients";
import { createWorkspace } from "@/lib/agency/workspaces/manage-workspaces";
import { clientSchema, createdWorkspaceSchema, newWorkspaceSchema } from "@/lib/agency/workspaces/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", returns: clientSchema.array() }, listClients);

export const POST = defineRoute(
  { access: "admin", body: newWorkspaceSchema, status: 201, returns: createdWorkspaceSchema },
  (context, { body }) => createWorkspace(context, body),
);
