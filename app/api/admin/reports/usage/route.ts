import { defineRoute } from "@/lib/core/http/define-route";
import { getUsageReport } from "@/lib/gateway/reports/get-reports";
import { monthQuerySchema, usageReportSchema } from "@/lib/gateway/reports/schema";

export const GET = defineRoute(
  { access: "admin", query: monthQuerySchema, returns: usageReportSchema },
  (context, { query }) => getUsageReport(context, query.month),
);
