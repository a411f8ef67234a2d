import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { workspaceSchema } from "@/lib/agency/workspaces/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member", returns: workspaceSchema.array() }, listWorkspaces);
