import { addFile } from "@/lib/assistant/knowledge/manage-sources";
import { acceptedSourceSchema, fileQuerySchema, MAX_SOURCE_FILE_BYTES } from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "manager",
    params: idParamsSchema,
    query: fileQuerySchema,
    body: "bytes",
    maxBodyBytes: MAX_SOURCE_FILE_BYTES,
    status: 202,
    returns: acceptedSourceSchema,
  },
  (context, { params, query, body }) => addFile(context, params.id, { name: query.name, bytes: body }),
);
