// Servers that speak chat completions stray from it in small ways, and the SDKs throw a whole answer away over any of
// them. So each event is put right before an SDK reads it.
import { createParser, type EventSourceMessage } from "eventsource-parser";
import type { Fetch } from "@/lib/core/infra/create-fetch";
import { parseJson } from "@/lib/core/text/parse-json";
import { FAILED_REASON } from "../failure";
import type { ProviderKind } from "../schema";
import { joinTexts } from "./join-texts";
import { type CallDelta, CallMender, recoverCall } from "./mend-tool-calls";

type Usage = {
  prompt_tokens?: number;
  completion_tokens?: number;
  total_tokens?: number;
  cache_read_input_tokens?: number;
  cache_creation_input_tokens?: number;
  completion_tokens_details?: { reasoning_tokens?: number } | null;
};
type Choice = {
  finish_reason?: string | null;
  error?: unknown;
  delta?: { tool_calls?: CallDelta[] | null } | null;
};
type Chunk = { usage?: Usage | null; x_groq?: { error?: unknown } | null; [field: string]: unknown };

const PING = /^(ping|pong|keep-?alive|heartbeat|null|\[\]|"ping")?$/i;
const FINISH = { choices: [{ index: 0, delta: {}, finish_reason: "stop" }] };

function mendChoice(choice: Choice, calls: CallMender): void {
  const reason = choice.finish_reason;
  choice.finish_reason = /^(max_tokens|model_length)$/i.test(reason ?? "") ? "length" : reason || null;
  if (choice.delta?.tool_calls) choice.delta.tool_calls = choice.delta.tool_calls.flatMap((call) => calls.mend(call));
}

/** xAI and Gemini's compatible endpoint leave thinking out of `completion_tokens`, and charge for it all the same. */
function countThinking(usage: Usage): Usage {
  const { prompt_tokens: input, total_tokens: total, completion_tokens_details: details } = usage;
  const [written, thought] = [usage.completion_tokens ?? 0, details?.reasoning_tokens ?? 0];
  // A gateway to Claude may leave its cache out of `prompt_tokens` instead.
  const cached = (usage.cache_read_input_tokens ?? 0) + (usage.cache_creation_input_tokens ?? 0);
  const surelyLeftOut = thought > written ? thought : 0;
  const extra = total && input ? total - input - cached - written : surelyLeftOut;
  if (!(extra > 0)) return usage;
  const completion_tokens_details = { ...details, reasoning_tokens: thought || extra };
  return { ...usage, completion_tokens: written + extra, completion_tokens_details };
}

/** In the one form that every SDK reads, with the whole of it as the message. */
function wrapError(error: unknown): object {
  const { type, code } = error as Record<string, unknown>;
  return { error: { message: JSON.stringify(error), type: String(type ?? "error"), code: code ? String(code) : null } };
}

function findError(chunk: Chunk, choice: Choice | undefined, event: string | undefined): unknown {
  if (chunk.error || chunk.choices) return chunk.error || choice?.error || chunk.x_groq?.error;
  const isError = [event, chunk.object, chunk.type].includes("error") || chunk.detail || Number(chunk.code) >= 400;
  return isError ? chunk : undefined;
}

/** `mend` gives the data to pass on in an event's place. */
type Mender = { mend(event: EventSourceMessage): (object | string)[] };

/** Cohere's SDK parses a call's arguments at its end, and fails the whole stream if they are broken. */
const COHERE_MENDER: Mender = { mend: ({ data }) => (/"type":\s*"tool-call-end"/.test(data) ? [] : [data]) };

class StreamMender implements Mender {
  readonly #calls: CallMender;
  #hasFinished = false;
  #hasFailed = false;

  constructor(kind: ProviderKind) {
    this.#calls = new CallMender(kind);
  }

  mend({ data, event }: EventSourceMessage): (object | string)[] {
    const text = data.trim();
    // The server's word that it has ended counts as a finish. A stream that just stops has none.
    if (text === "[DONE]") return this.#hasFinished || this.#hasFailed ? [text] : [FINISH, text];
    if (PING.test(text)) return [];
    const parsed = parseJson(text);
    if (typeof parsed === "object") return this.#mendChunk(parsed as Chunk, event);
    this.#hasFailed = true;
    return [JSON.stringify(text)];
  }

  #mendChunk(chunk: Chunk, event: string | undefined): object[] {
    const call = recoverCall(chunk.error);
    if (call) {
      const choice = { index: 0, delta: { tool_calls: [call] }, finish_reason: "tool_calls" };
      return this.#mendChunk({ choices: [choice] }, undefined);
    }
    const choices: Choice[] = Array.isArray(chunk.choices) ? chunk.choices : [];
    for (const choice of choices) mendChoice(choice, this.#calls);
    const reason = choices[0]?.finish_reason;
    const error = findError(chunk, choices[0], event);
    if (reason && FAILED_REASON.test(reason)) this.#hasFailed = true;
    else this.#hasFinished ||= Boolean(reason) && (!error || reason === "length");
    // OpenRouter follows `length` with an error that says the same, and puts the usage there.
    if (error && !this.#hasFinished) {
      this.#hasFailed = true;
      return [wrapError(error)];
    }
    const usage = chunk.usage ? countThinking(chunk.usage) : undefined;
    const kept = error && reason !== "length" ? [] : choices;
    return kept.length > 0 || usage || chunk.x_groq ? [{ ...chunk, choices: kept, usage, error: undefined }] : [];
  }
}

const toEvent = (data: object | string): string =>
  `data: ${typeof data === "string" ? data : JSON.stringify(data)}\n\n`;

function mendStream(mender: Mender): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new TextDecoder();
  const mended: (object | string)[] = [];
  const parser = createParser({ onEvent: (event) => mended.push(...mender.mend(event)) });
  function feed(text: string, output: TransformStreamDefaultController<Uint8Array>): void {
    parser.feed(text);
    if (mended.length > 0) output.enqueue(Buffer.from(joinTexts(mended.splice(0)).map(toEvent).join("")));
  }
  return new TransformStream({
    transform: (bytes, output) => feed(decoder.decode(bytes, { stream: true }), output),
    // Some servers leave out the blank line after their last event.
    flush: (output) => feed("\n\n", output),
  });
}

export function mendChatStreams(fetch: Fetch, kind: ProviderKind): Fetch {
  return async (input, init) => {
    const response = await fetch(input, init);
    const isChatStream = response.ok && (kind === "cohere" || String(input).endsWith("/chat/completions"));
    if (!isChatStream || !response.body) return response;
    const mender = kind === "cohere" ? COHERE_MENDER : new StreamMender(kind);
    return new Response(response.body.pipeThrough(mendStream(mender)), response);
  };
}
