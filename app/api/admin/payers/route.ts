import { z } from "zod";
import { defineRoute } from "@/lib/core/http/define-route";
import { idSchema } from "@/lib/core/text/schema";
import { describePayers } from "@/lib/gateway/models/describe-payers";

export const GET = defineRoute(
  { access: "admin", query: z.object({ workspaceId: idSchema.optional() }) },
  (context, { query }) => describePayers(context, query.workspaceId),
);
