import { listShares } from "@/lib/assistant/sharing/manage-shares";
import { listedShareSchema } from "@/lib/assistant/sharing/responses";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageQuerySchema, pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "member", query: pageQuerySchema, returns: pageSchema(listedShareSchema) },
  (context, { query }) => listShares(context, query),
);
