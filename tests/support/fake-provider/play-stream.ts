import type { Exchange } from "./exchange";
import { failureReply } from "./failures";
import { asObject } from "./json";
import type { Behaviour, RecordedRequest, WireFactory } from "./types";

/** Whitespace stays attached, so the pieces join back into exactly the same text. */
const words = (text: string): string[] => text.match(/\s*\S+|\s+$/g) ?? [];

function readCap({ body }: RecordedRequest) {
  const cap = body.max_completion_tokens ?? body.max_tokens ?? asObject(body.generationConfig).maxOutputTokens;
  return typeof cap === "number" ? cap : Infinity;
}

function planAnswer(request: RecordedRequest, behaviour: Behaviour) {
  const lastUserText = request.messages.findLast((message) => message.role === "user")?.text ?? "";
  const echo = request.json ? JSON.stringify({ echo: lastUserText }) : `Echo: ${lastUserText}`;
  const text =
    behaviour.tokens === undefined
      ? words(behaviour.answer?.(request) ?? behaviour.text ?? (behaviour.toolCalls ? "" : echo))
      : Array.from({ length: behaviour.tokens }, (_, index) => `${index ? " " : ""}word${index + 1}`);
  const reasoning = words(behaviour.reasoning ?? "");
  // Thinking uses up the cap first.
  const cap = readCap(request);
  const atCap = reasoning.splice(cap).length + text.splice(cap - reasoning.length).length > 0;
  const usage = behaviour.usage ?? {
    input: request.messages.reduce((sum, message) => sum + words(message.text).length, words(request.system).length),
    output: text.length + reasoning.length + (behaviour.toolCalls?.length ?? 0),
    reasoning: reasoning.length,
  };
  return { text, reasoning, atCap, usage: { ...usage, cached: usage.cached ?? 0, reasoning: usage.reasoning ?? 0 } };
}

export async function playStream(exchange: Exchange, createWire: WireFactory, behaviour: Behaviour): Promise<void> {
  const { request } = exchange;
  const { text, reasoning, atCap, usage } = planAnswer(request, behaviour);
  const wire = createWire(request, usage);
  const breakWith = behaviour.breakWith ?? (behaviour.breakAfter === undefined ? undefined : "close");
  const deltas = breakWith ? text.slice(0, behaviour.breakAfter ?? 0) : text;
  const { holdAfter } = behaviour;

  exchange.openStream(wire.contentType);
  exchange.write(wire.open());
  let delay = behaviour.firstTokenDelayMs;
  const nextTurn = async () => {
    await exchange.pause(delay);
    delay = behaviour.tokenDelayMs;
    return !exchange.ended;
  };

  for (const delta of reasoning) {
    if (!(await nextTurn())) return;
    exchange.write(wire.reasoning(delta));
  }
  for (const [sent, delta] of deltas.entries()) {
    if (holdAfter?.tokens === sent) await holdAfter.until;
    if (!(await nextTurn())) return;
    exchange.write(wire.text(delta));
  }
  if (holdAfter && holdAfter.tokens >= deltas.length) await holdAfter.until;
  if (deltas.length === 0) await nextTurn();
  if (exchange.ended) return;

  if (breakWith === "close") return exchange.drop();
  if (breakWith === "end") return exchange.end();
  if (breakWith === "error") {
    return exchange.end(wire.error(failureReply(request, behaviour.fail ?? "overloaded", behaviour.retryAfter)));
  }
  if (behaviour.toolCalls) {
    if (!wire.toolCalls) throw new Error("This wire makes no tool calls.");
    exchange.write(wire.toolCalls(behaviour.toolCalls));
  }
  if (wire.servesUsage) request.usage = { input: usage.input, output: usage.output };
  exchange.end(wire.finish(atCap));
}
