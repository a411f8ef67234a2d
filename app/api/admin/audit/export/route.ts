import { exportAuditEvents } from "@/lib/audit/export-events";
import { auditFilterSchema } from "@/lib/audit/schema";
import { defineRoute } from "@/lib/http/define-route";
import { respondWithFile } from "@/lib/http/respond-with-file";
import { streamChunks } from "@/lib/http/stream-chunks";

export const GET = defineRoute({ access: "admin", query: auditFilterSchema }, async (context, { query, signal }) =>
  respondWithFile("audit log", "csv", await streamChunks(exportAuditEvents(context, query), signal)),
);
