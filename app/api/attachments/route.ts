import { uploadAttachment } from "@/lib/assistant/attachments/manage-attachments";
import { MAX_FILE_BYTES, uploadQuerySchema, uploadSchema } from "@/lib/assistant/attachments/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  {
    access: "member",
    body: "bytes",
    query: uploadQuerySchema,
    maxBodyBytes: MAX_FILE_BYTES,
    status: 201,
    returns: uploadSchema,
  },
  (context, { body, query, signal }) => uploadAttachment(context, body, { ...query, signal }),
);
