import { defineRoute } from "@/lib/http/define-route";
import { listVersions } from "@/lib/prompts/manage-prompt";
import { historyQuerySchema } from "@/lib/prompts/schema";

export const GET = defineRoute({ access: "admin", query: historyQuerySchema }, (context, { query }) =>
  listVersions(context, query),
);
