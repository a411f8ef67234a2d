import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { streamChunks } from "@/lib/core/http/stream-chunks";
import { exportUsage } from "@/lib/gateway/reports/export-usage";
import { exportQuerySchema } from "@/lib/gateway/reports/schema";

export const GET = defineRoute(
  {
    access: "admin",
    query: exportQuerySchema,
    returns: { "text/csv": "The month's usage, with a row for each of what `by` names." },
  },
  async (context, { query: { month, by }, signal }) =>
    respondWithFile(`usage ${month} by ${by}`, "csv", await streamChunks(exportUsage(context, month, by), signal)),
);
