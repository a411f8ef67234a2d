import { createGroq } from "@ai-sdk/groq";
import { createMistral } from "@ai-sdk/mistral";
import { createOpenAI } from "@ai-sdk/openai";
import type { TranscriptionModelV4 } from "@ai-sdk/provider";
import { classifyFailure } from "./classify-failure";
import { type Credential, connect, type SdkOptions } from "./connect";
import { type Failure, ProviderFailure } from "./failure";
import { kindOf, type ProviderKind } from "./schema";
export type Recording = { bytes: Uint8Array; mediaType: string };
/** `seconds` is what the provider bills for, if it says. */
export type Heard = { text?: string; seconds?: number; failure?: Failure };

type Transcriber = {
  model: string;
  create(options: SdkOptions): { transcription(model: string): TranscriptionModelV4 };
};

const TRANSCRIBERS: Partial<Record<ProviderKind, Transcriber>> = {
  openai: { model: "gpt-transcribe", create: createOpenAI },
  groq: { model: "whisper-large-v3-turbo", create: createGroq },
  mistral: { model: "voxtral-mini-latest", create: createMistral },
};
export const TRANSCRIPTION_MODELS = Object.entries(TRANSCRIBERS).map(([kind, { model }]) => `${kind}/${model}`);

/** Groq gives a recording's length only in this format. */
const PROVIDER_OPTIONS = { groq: { responseFormat: "verbose_json" } };

/** Reads the model directly, as `streamModel` does. Never throws, and lets nothing of an error out but its kind. */
export async function transcribeAudio(
  credential: Credential,
  { bytes, mediaType }: Recording,
  abortSignal: AbortSignal,
): Promise<Heard> {
  try {
    const { kind, apiKey, baseURL, fetch } = connect(credential);
    const transcriber = TRANSCRIBERS[kind];
    if (!transcriber) throw new ProviderFailure({ kind: "model_not_found" });
    const model = transcriber.create({ apiKey, baseURL, fetch }).transcription(transcriber.model);
    const result = await model.doGenerate({ audio: bytes, mediaType, abortSignal, providerOptions: PROVIDER_OPTIONS });
    return { text: result.text, seconds: result.durationInSeconds };
  } catch (error) {
    return { failure: classifyFailure(kindOf(credential.provider), error) };
  }
}
