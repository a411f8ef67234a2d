import { defineRoute } from "@/lib/core/http/define-route";
import { listVersions } from "@/lib/gateway/prompts/manage-prompt";
import { historyQuerySchema, historySchema } from "@/lib/gateway/prompts/schema";

export const GET = defineRoute(
  { access: "prompts", query: historyQuerySchema, returns: historySchema },
  (context, { query }) => listVersions(context, query),
);
