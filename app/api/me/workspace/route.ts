import { defineRoute } from "@/lib/http/define-route";
import { workspaceChoiceSchema } from "@/lib/workspaces/schema";
import { switchWorkspace } from "@/lib/workspaces/switch-workspace";

export const PUT = defineRoute({ access: "member", body: workspaceChoiceSchema }, (context, { body }) =>
  switchWorkspace(context, body.workspaceId),
);
