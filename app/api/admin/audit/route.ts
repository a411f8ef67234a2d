import { listAuditEvents } from "@/lib/agency/audit/list-events";
import { auditFilterSchema } from "@/lib/agency/audit/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", query: auditFilterSchema }, (context, { query }) =>
  listAuditEvents(context, query),
);
