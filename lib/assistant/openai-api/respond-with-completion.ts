import type { ApiContext } from "@/lib/core/api-tokens/check-api-caller";
import { toOpenAiBody, toOpenAiResponse } from "@/lib/core/http/respond-with-openai-error";
import type { Completion, CompletionRequest } from "./schema";
import { type Head, startCompletion } from "./start-completion";

const STREAM_HEADERS = {
  "content-type": "text/event-stream; charset=utf-8",
  "cache-control": "no-store, no-transform",
  "x-accel-buffering": "no",
};

async function respondAtOnce(context: ApiContext, request: CompletionRequest, signal: AbortSignal): Promise<Response> {
  const { head, message, ended } = await startCompletion(context, request, signal);
  const ending = await ended;
  if (ending.error) return toOpenAiResponse(ending.error);
  const choice = { index: 0, message, logprobs: null, finish_reason: ending.finishReason };
  return Response.json({
    ...head,
    object: "chat.completion",
    choices: [choice],
    usage: ending.usage,
  } satisfies Completion);
}

/** The headers wait for the first token, so that a failure before it can still be a status. */
async function respondInChunks(
  context: ApiContext,
  request: CompletionRequest,
  signal: AbortSignal,
): Promise<Response> {
  const hangUp = new AbortController();
  const begun = Promise.withResolvers<void>();
  const withUsage = request.stream_options?.include_usage;
  let hasBegun = false;
  let output: ReadableStreamDefaultController<Uint8Array>;
  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      output = controller;
    },
    cancel: () => hangUp.abort(),
  });

  function write(data: string): void {
    if (!hangUp.signal.aborted) output.enqueue(Buffer.from(`data: ${data}\n\n`));
  }
  function writeChunk(head: Head, choices: object[], usage: object | null = null): void {
    write(JSON.stringify({ ...head, object: "chat.completion.chunk", choices, ...(withUsage && { usage }) }));
  }
  function writeDelta(delta: object, head: Head, finishReason: string | null = null): void {
    if (!hasBegun) {
      hasBegun = true;
      writeDelta({ role: "assistant", content: "" }, head);
      begun.resolve();
    }
    writeChunk(head, [{ index: 0, delta, logprobs: null, finish_reason: finishReason }]);
  }

  const { head, ended } = await startCompletion(context, request, AbortSignal.any([signal, hangUp.signal]), writeDelta);
  const refusal = ended.then((ending) => {
    if (ending.error && !hasBegun) return toOpenAiResponse(ending.error);
    if (ending.error) write(JSON.stringify(toOpenAiBody(ending.error)));
    else {
      writeDelta({}, head, ending.finishReason);
      if (withUsage) writeChunk(head, [], ending.usage);
      write("[DONE]");
    }
    if (!hangUp.signal.aborted) output.close();
    return undefined;
  });
  return (await Promise.race([begun.promise, refusal])) ?? new Response(body, { headers: STREAM_HEADERS });
}

/** `signal` tells of a caller that has hung up: the provider's call then ends, and is still metered. */
export function respondWithCompletion(
  context: ApiContext,
  request: CompletionRequest,
  signal: AbortSignal,
): Promise<Response> {
  return (request.stream ? respondInChunks : respondAtOnce)(context, request, signal);
}
