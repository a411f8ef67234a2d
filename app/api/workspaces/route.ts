import { defineRoute } from "@/lib/http/define-route";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export const GET = defineRoute({ access: "member" }, listWorkspaces);
