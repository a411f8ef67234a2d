import { defineRoute } from "@/lib/core/http/define-route";
import { listMargins } from "@/lib/gateway/reports/get-reports";
import { marginsSchema, monthQuerySchema } from "@/lib/gateway/reports/schema";

export const GET = defineRoute(
  { access: "operator", query: monthQuerySchema, returns: marginsSchema },
  (context, { query }) => listMargins(context, query.month),
);
