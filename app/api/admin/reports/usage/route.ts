import { defineRoute } from "@/lib/http/define-route";
import { getUsageReport } from "@/lib/reports/get-reports";
import { monthQuerySchema } from "@/lib/reports/schema";

export const GET = defineRoute({ access: "admin", query: monthQuerySchema }, (context, { query }) =>
  getUsageReport(context, query.month),
);
