import { exportLeads } from "@/lib/assistant/inbox/manage-leads";
import { leadFilterSchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { streamChunks } from "@/lib/core/http/stream-chunks";

export const GET = defineRoute(
  { access: "manager", query: leadFilterSchema, returns: { "text/csv": "A row for each lead." } },
  async (context, { query, signal }) =>
    respondWithFile("leads", "csv", await streamChunks(exportLeads(context, query), signal)),
);
