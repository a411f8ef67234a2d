import { defineRoute } from "@/lib/http/define-route";
import { listMargins } from "@/lib/reports/get-reports";
import { monthQuerySchema } from "@/lib/reports/schema";

export const GET = defineRoute({ access: "operator", query: monthQuerySchema }, (context, { query }) =>
  listMargins(context, query.month),
);
