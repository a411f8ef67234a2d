import { defineRoute } from "@/lib/http/define-route";
import { respondWithFile } from "@/lib/http/respond-with-file";
import { streamChunks } from "@/lib/http/stream-chunks";
import { exportData } from "@/lib/leaving/export-data";

export const POST = defineRoute({ access: "owner", whileSuspended: true }, async (context, { signal }) =>
  respondWithFile(context.tenant.brand.name, "zip", await streamChunks(exportData(context, "tenant"), signal)),
);
