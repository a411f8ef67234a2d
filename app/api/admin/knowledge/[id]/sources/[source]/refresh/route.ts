import { refreshSource } from "@/lib/assistant/knowledge/manage-sources";
import { acceptedSourceSchema, sourceParamsSchema } from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "manager", params: sourceParamsSchema, status: 202, returns: acceptedSourceSchema },
  (context, { params }) => refreshSource(context, params),
);
