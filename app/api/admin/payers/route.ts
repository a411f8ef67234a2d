import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { idSchema } from "@/lib/core/text/schema";
import { describePayers } from "@/lib/gateway/models/describe-payers";
import { payerOverviewSchema } from "@/lib/gateway/models/schema";

export const GET = defineRoute(
  { access: "admin", query: z.object({ workspaceId: idSchema.optional() }), returns: payerOverviewSchema },
  (context, { query }) => describePayers(context, query.workspaceId),
);
