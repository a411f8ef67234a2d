import { defineRoute } from "@/lib/http/define-route";
import { setWorkspaceMember } from "@/lib/workspaces/manage-workspaces";
import { placeSchema } from "@/lib/workspaces/schema";

const place = { access: "admin", params: placeSchema } as const;

export const PUT = defineRoute(place, (context, { params }) => setWorkspaceMember(context, params, true));

export const DELETE = defineRoute(place, (context, { params }) => setWorkspaceMember(context, params, false));
