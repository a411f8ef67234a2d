import { explainThumbsDown } from "@/lib/assistant/insights/explain-thumbs-down";
import { feedbackSchema } from "@/lib/assistant/insights/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const PUT = defineRoute(
  { access: "member", params: idParamsSchema, body: feedbackSchema, returns: "nothing" },
  (context, { params, body }) => explainThumbsDown(context, params.id, body),
);
