import { setWorkspaceMember } from "@/lib/agency/workspaces/manage-workspaces";
import { placeSchema } from "@/lib/agency/workspaces/schema";
import { defineRoute } from "@/lib/core/http/define-route";

const place = { access: "admin", params: placeSchema } as const;

export const PUT = defineRoute({ ...place, returns: "nothing" }, (context, { params }) =>
  setWorkspaceMember(context, params, true),
);

export const DELETE = defineRoute({ ...place, returns: "nothing" }, (context, { params }) =>
  setWorkspaceMember(context, params, false),
);
