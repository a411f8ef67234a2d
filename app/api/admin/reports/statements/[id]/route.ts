import { defineRoute } from "@/lib/http/define-route";
import { getStatement } from "@/lib/reports/get-reports";
import { statementQuerySchema } from "@/lib/reports/schema";
import { idParamsSchema } from "@/lib/text/schema";

export const GET = defineRoute(
  { access: "admin", params: idParamsSchema, query: statementQuerySchema },
  (context, { params, query }) => getStatement(context, params.id, query),
);
