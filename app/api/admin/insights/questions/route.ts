import { listQuestions } from "@/lib/assistant/insights/review-questions";
import { questionQuerySchema, questionSchema } from "@/lib/assistant/insights/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "manager", query: questionQuerySchema, returns: pageSchema(questionSchema) },
  (context, { query }) => listQuestions(context, query),
);
