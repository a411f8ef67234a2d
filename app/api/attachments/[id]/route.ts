import { serveAttachment } from "@/lib/assistant/attachments/manage-attachments";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "member",
    params: idParamsSchema,
    returns: {
      "image/*": "A picture, as the model gets it.",
      "text/plain": "The text that was read from any other file.",
    },
  },
  (context, { params }) => serveAttachment(context, params.id),
);
