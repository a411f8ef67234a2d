import type { LanguageModelV4FinishReason, LanguageModelV4Usage } from "@ai-sdk/provider";
import { classifyFailure } from "./classify-failure";
import type { Connection } from "./connect";
import { createModel } from "./create-model";
import { FAILED_REASON, type Failure } from "./failure";
import { gatherBytes } from "./gather-bytes";
import type { ModelCall, OnPart } from "./model-call";
import { Patience } from "./patience";
import { answerWhole } from "./quirks/answer-whole";
import { countBilled } from "./quirks/count-billed";
import type { Target } from "./quirks/target";

export type StreamEnd = { failure?: Failure; usage?: LanguageModelV4Usage; finishReason?: LanguageModelV4FinishReason };

function judgeEnding(reason: LanguageModelV4FinishReason | undefined, { api }: Target): Failure | undefined {
  // Several SDKs make up a finish when the stream just ends, so only the provider's own word counts. The Responses API
  // has no word for a reply that went well, and its SDK makes up nothing but "interrupted".
  const isSaid = reason && (api === "responses" ? reason.unified !== "interrupted" : reason.raw);
  if (!isSaid) return { kind: "cut_off" };
  if (reason.unified === "content-filter") return { kind: "refused" };
  return ["error", "interrupted"].includes(reason.unified) || FAILED_REASON.test(reason.raw ?? "")
    ? { kind: "overloaded" }
    : undefined;
}

/**
 * One request, read straight from the model: `streamText` would cost twice the CPU, retry on its own and log errors
 * whole. Never throws.
 */
export async function readStream(
  connection: Connection,
  target: Target,
  call: ModelCall,
  onPart: OnPart,
): Promise<StreamEnd> {
  const patience = new Patience();
  const abortSignal = AbortSignal.any([patience.signal, ...(call.abortSignal ? [call.abortSignal] : [])]);
  const pace = { onBytes: () => patience.noteBytes(), mayWait: () => patience.hasHeardToken };
  const fetch: Connection["fetch"] = (input, init) => connection.fetch(input, init, (body) => gatherBytes(body, pace));
  const end: StreamEnd = {};
  const noteError = (error: unknown): void => {
    // An unreadable event may be followed by one that says what really went wrong.
    if (!end.failure || end.failure.kind === "bad_response")
      end.failure = classifyFailure(target.kind, patience.signal.reason ?? error);
  };
  try {
    const model = createModel({ ...connection, fetch }, target);
    const options = { ...call, abortSignal };
    const answer = target.without.includes("streaming") ? answerWhole(model, options) : model.doStream(options);
    const reader = (await answer).stream.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const part = next.value;
      patience.notePart(part);
      if (part.type === "finish")
        Object.assign(end, { usage: countBilled(part.usage), finishReason: part.finishReason });
      else if (part.type !== "error") onPart(part);
      else {
        noteError(part.error);
        if (end.failure?.kind === "bad_response" && !end.failure.blames) continue;
        await reader.cancel();
        break;
      }
    }
  } catch (error) {
    noteError(error);
  }
  patience.end();
  return { ...end, failure: end.failure ?? judgeEnding(end.finishReason, target) };
}
