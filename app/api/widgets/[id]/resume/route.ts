import { resumeChat } from "@/lib/assistant/inbox/resume-chat";
import { resumeSchema } from "@/lib/assistant/inbox/schema";
import { visitorSessionSchema } from "@/lib/assistant/widgets/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "anyone", params: idParamsSchema, body: resumeSchema, returns: visitorSessionSchema },
  (context, { params, body }) => resumeChat(context, params.id, body.token),
);
