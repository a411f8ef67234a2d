import { defineRoute } from "@/lib/http/define-route";
import { listWorkspaces } from "@/lib/members/list-people";

export const GET = defineRoute({ access: "member" }, listWorkspaces);
