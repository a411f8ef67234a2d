import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { streamChunks } from "@/lib/core/http/stream-chunks";
import { exportData } from "@/lib/platform/leaving/export-data";

export const POST = defineRoute(
  { access: "member", whileSuspended: true, returns: { "application/zip": "The member's own data." } },
  async (context, { signal }) =>
    respondWithFile("my data", "zip", await streamChunks(exportData(context, "member"), signal)),
);
