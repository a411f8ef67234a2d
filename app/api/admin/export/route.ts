import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { streamChunks } from "@/lib/core/http/stream-chunks";
import { exportData } from "@/lib/platform/leaving/export-data";

export const POST = defineRoute(
  { access: "owner", whileSuspended: true, returns: { "application/zip": "All of the site's data." } },
  async (context, { signal }) =>
    respondWithFile(context.tenant.brand.name, "zip", await streamChunks(exportData(context, "tenant"), signal)),
);
