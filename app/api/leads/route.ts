import { listLeads } from "@/lib/assistant/inbox/manage-leads";
import { leadQuerySchema, leadSchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "manager", query: leadQuerySchema, returns: pageSchema(leadSchema) },
  (context, { query }) => listLeads(context, query),
);
