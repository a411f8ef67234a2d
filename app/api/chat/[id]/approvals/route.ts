import { answerApproval } from "@/lib/assistant/chat/answer-approval";
import { respondWithReply } from "@/lib/assistant/chat/respond-with-reply";
import { approvalAnswerSchema } from "@/lib/assistant/chat/schema";
import { answerVisitorApproval } from "@/lib/assistant/visitors/send-visitor-message";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const returns = { "text/event-stream": "The rest of the reply, as the AI SDK's UI message stream." };

export const POST = defineRoute(
  { access: "token-or-visitor", params: idParamsSchema, body: approvalAnswerSchema, returns },
  async (context, { params, body }) => {
    const { reply, since } = await (isVisitor(context)
      ? answerVisitorApproval(context, params.id, body)
      : answerApproval(context, params.id, body));
    return respondWithReply(reply, since);
  },
);
