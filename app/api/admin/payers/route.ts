import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";
import { describePayers } from "@/lib/gateway/models/describe-payers";
import { payerOverviewSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute(
  { access: "admin", query: workspaceQuerySchema, returns: payerOverviewSchema },
  (context, { query }) => describePayers(context, query.workspaceId),
);
