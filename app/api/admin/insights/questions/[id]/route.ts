import { getQuestion, markQuestion } from "@/lib/assistant/insights/review-questions";
import { questionChangeSchema, questionDetailSchema } from "@/lib/assistant/insights/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "manager", params: idParamsSchema, returns: questionDetailSchema },
  (context, { params }) => getQuestion(context, params.id),
);

export const PATCH = defineRoute(
  { access: "manager", params: idParamsSchema, body: questionChangeSchema, returns: "nothing" },
  (context, { params, body }) => markQuestion(context, params.id, body),
);
