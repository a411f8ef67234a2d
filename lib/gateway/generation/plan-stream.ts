import type { LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { phrase } from "@/lib/core/infra/phrase";
import type { Failure } from "@/lib/gateway/providers/failure";
import type { ModelCall } from "@/lib/gateway/providers/model-call";
import type { Used } from "@/lib/gateway/usage/describe-call";
import { boundInput } from "./bound-call";
import type { Candidate } from "./candidate";
import { capFirmly, chooseDefaultCap, chooseOutputCeiling, lowerCap } from "./cap-output";
import type { Attempt, Plan } from "./plan";
import { countCharacters, type OnEvent, readAnswer } from "./read-answer";

/** What to ask of a language model. It may depend on the model, as a prompt fitted to its window does. */
export type Question = Pick<Plan<unknown>, "findObstacle" | "shrink"> & {
  callFor(candidate: Candidate): Promise<ModelCall>;
  /** The call's cap is a client's own, so a provider's objection to it is theirs to hear. */
  keepsCap?: boolean;
};

export const toQuestion = (call: ModelCall | Question): Question =>
  "callFor" in call ? call : { callFor: async () => call };

/** One model's caps: the last that it was sent, the one to try since it objected, and how often it has. */
type Caps = { sent?: number; lowered?: number; objections: number };

const AT_CEILING = phrase("replies.endings.atCeiling");
const MAX_OBJECTIONS = 4;
/** Below this, a shorter prompt is better than a lower cap. */
const FAIR_CAP = 1024;
const LEAST_CAP = 64;

function prepareStream(
  candidate: Candidate,
  call: ModelCall,
  caps: Caps,
  onEvent: OnEvent,
): Attempt<LanguageModelV4FinishReason> {
  const { model } = candidate;
  const wanted = caps.lowered ?? call.maxOutputTokens;
  const tally = { output: 0 };
  const estimate = (): Used => ({ characters: { input: countCharacters(call), output: tally.output } });
  return {
    estimate,
    measure: () => ({ inputTokens: boundInput(call, model), outputTokens: wanted ?? chooseOutputCeiling(model) }),
    async run(credential, grant, stop) {
      const cap = grant?.outputTokens ?? wanted;
      caps.sent = cap ?? chooseDefaultCap(model);
      const capped = cap ? capFirmly(call, model, cap) : { ...call, maxOutputTokens: caps.sent };
      const answer = await readAnswer(candidate, credential, capped, stop, onEvent, tally);
      const { failure, hasAnswered, finishReason, usage, didWork, firstChunkMs } = answer;
      const isAtCap = finishReason?.unified === "length";
      const ifCutShort = grant && (grant.ifCutShort ?? (call.maxOutputTokens ? undefined : AT_CEILING));
      return {
        output: finishReason,
        failure,
        used: { usage, ...(didWork && estimate()), maxOutputTokens: cap },
        hasAnswered,
        isAtCap,
        cutShort: isAtCap ? ifCutShort : undefined,
        finishReason: finishReason?.unified,
        firstChunkMs,
      };
    },
  };
}

/** A call whose answer goes to `onEvent` as it is written. Its output is the reason why the model finished. */
export function planStream(question: Question, onEvent: OnEvent): Plan<LanguageModelV4FinishReason> {
  const allCaps = new Map<Candidate, Caps>();
  const capsOf = (candidate: Candidate): Caps => {
    if (!allCaps.has(candidate)) allCaps.set(candidate, { objections: 0 });
    return allCaps.get(candidate) as Caps;
  };

  function shrinkCap(candidate: Candidate, { kind, capLimit }: Failure, least: number): boolean {
    const caps = capsOf(candidate);
    if (!capLimit || question.keepsCap || caps.objections >= MAX_OBJECTIONS) return false;
    const lower = lowerCap(caps.sent, capLimit);
    // A shorter prompt frees nothing of a limit that is on the output alone.
    if (!lower || lower < (capLimit.most ? LEAST_CAP : least)) return false;
    // A limit on the rate lifts by itself, so it is not worth most of the reply.
    if (kind === "rate_limited" && lower < (caps.sent ?? 0) / 2) return false;
    Object.assign(caps, { lowered: lower, objections: caps.objections + 1 });
    return true;
  }

  return {
    operation: "chat",
    findObstacle: (candidate) => question.findObstacle?.(candidate),
    shrink: (candidate, failure) =>
      shrinkCap(candidate, failure, FAIR_CAP) ||
      question.shrink?.(candidate, failure) ||
      shrinkCap(candidate, failure, LEAST_CAP),
    prepare: async (candidate) =>
      prepareStream(candidate, await question.callFor(candidate), capsOf(candidate), onEvent),
  };
}
