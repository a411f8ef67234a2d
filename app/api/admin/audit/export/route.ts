import { exportAuditEvents } from "@/lib/agency/audit/export-events";
import { auditFilterSchema } from "@/lib/agency/audit/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { streamChunks } from "@/lib/core/http/stream-chunks";

export const GET = defineRoute(
  { access: "admin", query: auditFilterSchema, returns: { "text/csv": "A row for each event." } },
  async (context, { query, signal }) =>
    respondWithFile("audit log", "csv", await streamChunks(exportAuditEvents(context, query), signal)),
);
