import { answerQuestion } from "@/lib/assistant/insights/answer-question";
import { answerSchema, savedAnswerSchema } from "@/lib/assistant/insights/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "manager", params: idParamsSchema, body: answerSchema, returns: savedAnswerSchema },
  (context, { params, body }) => answerQuestion(context, params.id, body),
);
