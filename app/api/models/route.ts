import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";
import { listModelChoices } from "@/lib/gateway/models/list-model-choices";
import { modelMenuSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute(
  { access: "member", query: workspaceQuerySchema, returns: modelMenuSchema },
  (context, { query }) => listModelChoices(context, query.workspaceId),
);
