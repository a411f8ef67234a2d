import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { getStatement } from "@/lib/gateway/reports/get-reports";
import { statementQuerySchema, statementSchema } from "@/lib/gateway/reports/schema";

export const GET = defineRoute(
  { access: "manager", params: idParamsSchema, query: statementQuerySchema, returns: statementSchema },
  (context, { params, query }) => getStatement(context, params.id, query),
);
