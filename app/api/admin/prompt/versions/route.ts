import { defineRoute } from "@/lib/core/http/define-route";
import { listVersions } from "@/lib/gateway/prompts/manage-prompt";
import { historyQuerySchema } from "@/lib/gateway/prompts/schema";

export const GET = defineRoute({ access: "admin", query: historyQuerySchema }, (context, { query }) =>
  listVersions(context, query),
);
