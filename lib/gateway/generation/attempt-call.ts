import type { LanguageModelV4CallOptions, LanguageModelV4Prompt, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { openKey } from "@/lib/gateway/keys/open-key";
import { classifyFailure } from "@/lib/gateway/providers/classify-failure";
import type { Failure } from "@/lib/gateway/providers/failure";
import { kindOf, splitModel } from "@/lib/gateway/providers/schema";
import { type StreamEnd, streamModel } from "@/lib/gateway/providers/stream-model";
import type { CallFacts } from "@/lib/gateway/usage/describe-call";
import type { Candidate } from "./candidate";

export type OnPart = (part: LanguageModelV4StreamPart, from: Candidate) => void;
export type Attempt = StreamEnd & {
  /** Output has gone to the caller, so no other model can take over. */
  committed: boolean;
  characters: CallFacts["characters"];
};

/** These end a provider that trickles for ever, which the idle timeout cannot. */
const MAX_CALL_MS = 15 * 60_000;
const MAX_OUTPUT_CHARACTERS = 1_000_000;

function countCharacters(prompt: LanguageModelV4Prompt): number {
  const lengths = prompt.flatMap(({ content }) =>
    typeof content === "string" ? content.length : content.map((part) => (part.type === "text" ? part.text.length : 0)),
  );
  return lengths.reduce((sum, length) => sum + length, 0);
}

const isAnswer = (part: LanguageModelV4StreamPart): boolean =>
  (part.type === "text-delta" && /\S/.test(part.delta)) ||
  part.type === "tool-input-start" ||
  part.type === "tool-call";

/** One call to one model. Its parts are held back until the first real token, so that a failure before it shows nothing. */
export async function attemptCall(
  candidate: Candidate,
  call: LanguageModelV4CallOptions,
  stop: AbortSignal,
  onPart: OnPart,
): Promise<Attempt> {
  const held: LanguageModelV4StreamPart[] = [];
  let [committed, answered, output] = [false, false, 0];
  const limits = new AbortController();
  const timer = setTimeout(() => limits.abort({ kind: "timeout" } satisfies Failure), MAX_CALL_MS);

  const commit = (): void => {
    committed = true;
    for (const early of held.splice(0)) onPart(early, candidate);
  };
  const receive = (part: LanguageModelV4StreamPart): void => {
    if (limits.signal.aborted) return;
    if ("delta" in part) output += part.delta.length;
    if (output > MAX_OUTPUT_CHARACTERS) {
      limits.abort({ kind: "bad_response" } satisfies Failure);
      return;
    }
    answered ||= isAnswer(part);
    if (!committed && (answered || (part.type === "reasoning-delta" && /\S/.test(part.delta)))) commit();
    if (committed) onPart(part, candidate);
    else held.push(part);
  };

  let end: StreamEnd;
  try {
    const credential = await openKey(candidate.payer);
    const abortSignal = AbortSignal.any([stop, limits.signal]);
    end = await streamModel(credential, splitModel(candidate.model).name, { ...call, abortSignal }, receive);
  } catch (error) {
    end = { failure: classifyFailure(kindOf(candidate.payer.provider), error) };
  } finally {
    clearTimeout(timer);
  }

  // A stop sequence may end an answer before its first word, and a tool's result may leave nothing to add.
  const mayBeEmpty = Boolean(call.stopSequences?.length) || call.prompt.at(-1)?.role === "tool";
  if (!answered && !end.failure && mayBeEmpty && end.finishReason?.unified === "stop") {
    answered = true;
    commit();
  }
  const failure: Failure | undefined =
    limits.signal.reason ?? end.failure ?? (answered ? undefined : { kind: "empty" });
  const didWork = committed || stop.aborted;
  return {
    ...end,
    failure,
    committed,
    characters: didWork ? { input: countCharacters(call.prompt), output } : undefined,
  };
}
