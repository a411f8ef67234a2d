import { defineRoute } from "@/lib/core/http/define-route";
import { listMargins } from "@/lib/gateway/reports/get-reports";
import { monthQuerySchema } from "@/lib/gateway/reports/schema";

export const GET = defineRoute({ access: "operator", query: monthQuerySchema }, (context, { query }) =>
  listMargins(context, query.month),
);
