import { serveAttachment } from "@/lib/assistant/attachments/manage-attachments";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute({ access: "member", params: idParamsSchema }, (context, { params }) =>
  serveAttachment(context, params.id),
);
