import type { LanguageModelV4CallOptions, LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { boundInput, capCall, chooseOutputCeiling } from "./bound-call";
import type { Candidate } from "./candidate";
import type { Attempt, Plan } from "./plan";
import { type OnEvent, readAnswer } from "./read-answer";

/** What to ask of a language model. It may depend on the model, as a prompt fitted to its window does. */
export type Question = Pick<Plan<unknown>, "findObstacle" | "shrink"> & {
  callFor(candidate: Candidate): Promise<LanguageModelV4CallOptions>;
};

const AT_CEILING = "The reply was cut short at the most that one reply may use. Ask for the rest.";

function prepareStream(
  candidate: Candidate,
  call: LanguageModelV4CallOptions,
  onEvent: OnEvent,
): Attempt<LanguageModelV4FinishReason> {
  const { model } = candidate;
  return {
    measure: () => ({
      inputTokens: boundInput(call, model),
      outputTokens: call.maxOutputTokens ?? chooseOutputCeiling(model),
    }),
    async run(credential, grant, stop) {
      const cap = grant?.outputTokens ?? call.maxOutputTokens;
      const capped = cap ? capCall(call, model, cap) : call;
      const answer = await readAnswer(candidate, credential, capped, stop, onEvent);
      const { failure, hasAnswered, finishReason, usage, characters } = answer;
      const isAtCap = Boolean(cap) && finishReason?.unified === "length";
      const ifCutShort = grant && (grant.ifCutShort ?? (call.maxOutputTokens ? undefined : AT_CEILING));
      return {
        output: finishReason,
        failure,
        used: { usage, characters, maxOutputTokens: cap },
        hasAnswered,
        isAtCap,
        cutShort: isAtCap ? ifCutShort : undefined,
      };
    },
  };
}

/** A call whose answer goes to `onEvent` as it is written. Its output is the reason why the model finished. */
export function planStream(question: Question, onEvent: OnEvent): Plan<LanguageModelV4FinishReason> {
  return {
    findObstacle: (candidate) => question.findObstacle?.(candidate),
    shrink: (candidate, kind) => question.shrink?.(candidate, kind) ?? false,
    prepare: async (candidate) => prepareStream(candidate, await question.callFor(candidate), onEvent),
  };
}
