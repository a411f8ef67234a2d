import { workspaceChoiceSchema } from "@/lib/agency/workspaces/schema";
import { switchWorkspace } from "@/lib/agency/workspaces/switch-workspace";
import { defineRoute } from "@/lib/core/http/define-route";

export const PUT = defineRoute(
  { access: "member", body: workspaceChoiceSchema, returns: "nothing" },
  (context, { body }) => switchWorkspace(context, body.workspaceId),
);
