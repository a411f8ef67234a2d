import { serveSharedFile } from "@/lib/assistant/sharing/read-shared-chat";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema, idSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "member",
    params: idParamsSchema.extend({ file: idSchema }),
    returns: {
      "image/*": "A picture, as the model got it.",
      "text/plain": "The text that was read from any other file.",
    },
  },
  (context, { params }) => serveSharedFile(context, params.id, params.file),
);
