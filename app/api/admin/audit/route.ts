import { listAuditEvents } from "@/lib/audit/list-events";
import { auditFilterSchema } from "@/lib/audit/schema";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "admin", query: auditFilterSchema }, (context, { query }) =>
  listAuditEvents(context, query),
);
