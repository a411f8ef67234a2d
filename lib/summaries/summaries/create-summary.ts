import { randomUUID } from "node:crypto";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction, insist } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { sayToCaller } from "@/lib/core/language/speak";
import { toOneLine, toStorableText } from "@/lib/core/text/schema";
import { type CallResult, callModel } from "@/lib/gateway/generation/call-model";
import { limitSummaryRate } from "./limit-summary-rate";
import { planSummaryCall } from "./plan-summary-call";
import { MAX_SUMMARY_CHARS, type Summary, summarySchema } from "./schema";
import type { ModelledSummary, NewSummary } from "./source-schema";

type Draft = Pick<Summary, "text"> & Partial<Pick<Summary, "title" | "transcript" | "model" | "isCutShort">>;

const TITLE_CHARS = 70;

/** The first sentence, or as many of its words as fit. */
function openingOf(text: string): string {
  const sentence = toOneLine(text.slice(0, 500).split(/\n|\.(?:\s|$)/, 1)[0] ?? "");
  if (sentence.length <= TITLE_CHARS) return sentence || sayToCaller(phrase("summaries.new.untitled"));
  return `${toStorableText(sentence.slice(0, TITLE_CHARS)).replace(/ \S*$/, "")}…`;
}

function readReply(reply: string): Pick<Draft, "title" | "text"> {
  const whole = toStorableText(reply.slice(0, MAX_SUMMARY_CHARS)).trim();
  const [line = "", title] = /^[#* ]{0,8}title:[* ]{0,4}([^\n]{1,200})\n/i.exec(whole) ?? [];
  return { title: title?.replace(/^["“]|["”*\s]+$/g, "") || undefined, text: whole.slice(line.length).trim() };
}

function explainNoSummary({ failure, interruption }: CallResult): AppError {
  if (interruption)
    return new AppError(interruption.code, phrase("summaries.errors.notMade", { cause: interruption.wording }));
  if (failure?.kind === "too_long") return new AppError("invalid_request", phrase("summaries.errors.tooLongForModel"));
  if (failure?.kind === "refused") return new AppError("invalid_request", phrase("summaries.errors.declined"));
  if (!failure) return new AppError("unavailable", phrase("summaries.errors.emptyReply"));
  return new AppError("unavailable", phrase("summaries.errors.notMade", { cause: failure.wording }));
}

/** The call is not tied to the request, so a summary is stored even if its reader has gone. */
async function draftSummary(context: MemberContext, workspaceId: string, input: ModelledSummary): Promise<Draft> {
  const result = await callModel({
    tenantId: context.tenant.id,
    memberId: context.member.id,
    workspaceId,
    task: "summaries",
    purpose: "summaries",
    model: input.model,
    withSystemPrompt: false,
    call: await planSummaryCall(context, workspaceId, input),
  });
  const reply = readReply(result.text);
  if (result.status !== "complete" || !reply.text) throw explainNoSummary(result);
  return {
    ...reply,
    model: result.model,
    transcript: ("transcript" in input && input.transcript) || null,
    isCutShort: result.finishReason?.unified === "length" || result.text.length > MAX_SUMMARY_CHARS,
  };
}

const needsModel = (input: NewSummary): input is ModelledSummary => (input.source ?? "written") !== "written";

export async function createSummary(context: MemberContext, input: NewSummary): Promise<Summary> {
  const workspaceId = input.workspaceId ?? context.member.workspaceId;
  const place = { ...asActor(context), p_workspace_id: workspaceId };
  await limitSummaryRate(context, needsModel(input) ? "modelled" : "written");
  await callFunction("check_new_summary", place);
  const draft: Draft = needsModel(input) ? await draftSummary(context, workspaceId, input) : { text: input.text };
  const title = input.title ?? draft.title ?? openingOf(draft.text);
  const row = { ...place, p_id: randomUUID(), p_summary: { ...draft, title, source: input.source ?? "written" } };
  return summarySchema.parse(await insist(() => callFunction("insert_summary", row)));
}
