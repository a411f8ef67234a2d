import { defineRoute } from "@/lib/core/http/define-route";
import { listEarnings } from "@/lib/gateway/reports/get-reports";
import { earningsSchema, monthQuerySchema } from "@/lib/gateway/reports/schema";

export const GET = defineRoute(
  { access: "admin", query: monthQuerySchema, returns: earningsSchema },
  (context, { query }) => listEarnings(context, query.month),
);
