import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phraseSchema } from "@/lib/core/language/schema";
import { sayToCaller } from "@/lib/core/language/speak";
import { type Order, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { idSchema, timeSchema } from "@/lib/core/text/schema";
import {
  type Question,
  type QuestionChange,
  type QuestionDetail,
  type QuestionQuery,
  questionDetailSchema,
  questionSchema,
} from "./schema";

const MOST_ASKED_FIRST: Order<Question> = {
  keySchema: z.tuple([z.string().regex(/^\d{1,9}$/), timeSchema, idSchema]),
  keyOf: ({ count, lastAskedAt, id }) => [String(count), lastAskedAt, id],
};

const storedSchema = questionSchema
  .extend({ assistantPhrase: phraseSchema.nullable() })
  .transform(({ assistantPhrase, ...question }) => ({
    ...question,
    assistantName: sayToCaller(assistantPhrase ?? question.assistantName),
  }));

export async function listQuestions(context: MemberContext, query: QuestionQuery): Promise<Page<Question>> {
  const found = await callFunction("list_unanswered_questions", {
    ...asActor(context),
    ...toPageArgs(query, MOST_ASKED_FIRST),
    p_status: query.status,
    p_workspace_id: query.workspaceId,
    p_assistant_id: query.assistantId,
  });
  return toPage(storedSchema.array().parse(found), query, MOST_ASKED_FIRST);
}

export async function getQuestion(context: MemberContext, id: string): Promise<QuestionDetail> {
  return questionDetailSchema.parse(await callFunction("get_unanswered_question", { ...asActor(context), p_id: id }));
}

export async function markQuestion(context: MemberContext, id: string, { status }: QuestionChange): Promise<void> {
  await callFunction("mark_unanswered_question", { ...asActor(context), p_id: id, p_status: status });
}
