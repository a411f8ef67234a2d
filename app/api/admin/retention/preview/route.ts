import { defineRoute } from "@/lib/core/http/define-route";
import { countIdleChats } from "@/lib/platform/leaving/manage-retention";
import { retentionPreviewSchema, retentionQuerySchema } from "@/lib/platform/leaving/schema";

export const GET = defineRoute(
  { access: "admin", query: retentionQuerySchema, returns: retentionPreviewSchema },
  (context, { query }) => countIdleChats(context, query.days),
);
