import { defineRoute } from "@/lib/http/define-route";
import { respondWithFile } from "@/lib/http/respond-with-file";
import { streamChunks } from "@/lib/http/stream-chunks";
import { exportUsage } from "@/lib/reports/export-usage";
import { exportQuerySchema } from "@/lib/reports/schema";

export const GET = defineRoute(
  { access: "admin", query: exportQuerySchema },
  async (context, { query: { month, by }, signal }) =>
    respondWithFile(`usage ${month} by ${by}`, "csv", await streamChunks(exportUsage(context, month, by), signal)),
);
