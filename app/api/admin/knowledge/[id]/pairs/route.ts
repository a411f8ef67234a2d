import { MAX_SOURCE_FILE_BYTES } from "@/lib/assistant/knowledge/schema";
import { importPairs } from "@/lib/assistant/pairs/import-pairs";
import { importQuerySchema, importReportSchema } from "@/lib/assistant/pairs/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "manager",
    params: idParamsSchema,
    query: importQuerySchema,
    body: "bytes",
    maxBodyBytes: MAX_SOURCE_FILE_BYTES,
    returns: importReportSchema,
  },
  (context, { params, query, body, signal }) => importPairs(context, params.id, { ...query, bytes: body, signal }),
);
