import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "member" }, listWorkspaces);
