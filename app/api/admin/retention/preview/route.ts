import { defineRoute } from "@/lib/http/define-route";
import { countIdleChats } from "@/lib/leaving/manage-retention";
import { retentionQuerySchema } from "@/lib/leaving/schema";

export const GET = defineRoute({ access: "admin", query: retentionQuerySchema }, (context, { query }) =>
  countIdleChats(context, query.days),
);
