import { serveAttachment } from "@/lib/attachments/manage-attachments";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const GET = defineRoute({ access: "member", params: idParamsSchema }, (context, { params }) =>
  serveAttachment(context, params.id),
);
