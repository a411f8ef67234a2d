import { getInsights } from "@/lib/assistant/insights/get-insights";
import { insightsQuerySchema, insightsSchema } from "@/lib/assistant/insights/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "manager", query: insightsQuerySchema, returns: insightsSchema },
  (context, { query }) => getInsights(context, query),
);
