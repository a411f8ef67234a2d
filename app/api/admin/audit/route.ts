import { listAuditEvents } from "@/lib/agency/audit/list-events";
import { auditFilterSchema, auditPageSchema } from "@/lib/agency/audit/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "admin", query: auditFilterSchema, returns: auditPageSchema },
  (context, { query }) => listAuditEvents(context, query),
);
