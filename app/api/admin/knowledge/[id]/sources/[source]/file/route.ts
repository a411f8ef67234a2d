import { replaceFile } from "@/lib/assistant/knowledge/manage-sources";
import {
  acceptedSourceSchema,
  fileQuerySchema,
  MAX_SOURCE_FILE_BYTES,
  sourceParamsSchema,
} from "@/lib/assistant/knowledge/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const PUT = defineRoute(
  {
    access: "manager",
    params: sourceParamsSchema,
    query: fileQuerySchema,
    body: "bytes",
    maxBodyBytes: MAX_SOURCE_FILE_BYTES,
    status: 202,
    returns: acceptedSourceSchema,
  },
  (context, { params, query, body }) => replaceFile(context, params, { name: query.name, bytes: body }),
);
