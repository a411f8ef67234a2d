import { z } from "zod";
import { defineRoute } from "@/lib/http/define-route";
import { describePayers } from "@/lib/models/describe-payers";
import { idSchema } from "@/lib/text/schema";

export const GET = defineRoute(
  { access: "admin", query: z.object({ workspaceId: idSchema.optional() }) },
  (context, { query }) => describePayers(context, query.workspaceId),
);
