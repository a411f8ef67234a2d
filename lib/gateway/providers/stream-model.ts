import type {
  LanguageModelV4CallOptions,
  LanguageModelV4FinishReason,
  LanguageModelV4StreamPart,
  LanguageModelV4Usage,
} from "@ai-sdk/provider";
import { classifyFailure } from "./classify-failure";
import type { Credential } from "./connect";
import { createModel } from "./create-model";
import type { Failure } from "./failure";
import { kindOf } from "./schema";

export type StreamEnd = { failure?: Failure; usage?: LanguageModelV4Usage; finishReason?: LanguageModelV4FinishReason };

function judgeEnding(reason: LanguageModelV4FinishReason | undefined): Failure | undefined {
  // Several SDKs make up a finish when the stream just ends; only the provider's own word counts.
  if (!reason?.raw) return { kind: "cut_off" };
  if (reason.unified === "content-filter") return { kind: "refused" };
  return ["error", "interrupted"].includes(reason.unified) || /^timeout$/i.test(reason.raw)
    ? { kind: "overloaded" }
    : undefined;
}

/**
 * One streamed call, read straight from the model: `streamText` would cost twice the CPU, retry on its own and log
 * errors whole. Never throws, and lets nothing of a provider's error out but its kind.
 */
export async function streamModel(
  credential: Credential,
  name: string,
  call: LanguageModelV4CallOptions,
  onPart: (part: LanguageModelV4StreamPart) => void,
): Promise<StreamEnd> {
  const end: StreamEnd = {};
  const noteError = (error: unknown): void => {
    // An unreadable event may be followed by one that says what really went wrong.
    if (!end.failure || end.failure.kind === "bad_response")
      end.failure = classifyFailure(kindOf(credential.provider), error);
  };
  try {
    const { model, providerOptions } = createModel(credential, name);
    const options = { ...call, providerOptions: { ...call.providerOptions } };
    for (const [provider, ours] of Object.entries(providerOptions))
      options.providerOptions[provider] = { ...options.providerOptions[provider], ...ours };
    const reader = (await model.doStream(options)).stream.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const part = next.value;
      if (part.type === "finish") Object.assign(end, { usage: part.usage, finishReason: part.finishReason });
      else if (part.type !== "error") onPart(part);
      else {
        noteError(part.error);
        if (end.failure?.kind === "bad_response") continue;
        await reader.cancel();
        break;
      }
    }
  } catch (error) {
    noteError(error);
  }
  return { ...end, failure: end.failure ?? judgeEnding(end.finishReason) };
}
