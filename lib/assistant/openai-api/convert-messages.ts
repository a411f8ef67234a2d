import type {
  LanguageModelV4Message,
  LanguageModelV4Prompt,
  LanguageModelV4TextPart,
  LanguageModelV4ToolCallPart,
} from "@ai-sdk/provider";
import { fieldError } from "@/lib/core/infra/errors";
import { parseJson } from "@/lib/core/text/parse-json";
import { convertImage } from "./convert-image";
import type { Message, ToolCall } from "./schema";
import { readToolCallId } from "./tool-call-id";

type Content = string | ({ text: string } | { refusal: string })[] | null | undefined;

const MAX_IMAGES = 100;

function joinText(content: Content): string {
  if (typeof content === "string") return content;
  return (content ?? []).map((part) => ("text" in part ? part.text : part.refusal)).join("\n");
}

/** Anthropic refuses a blank block. */
const toTextParts = (text: string): LanguageModelV4TextPart[] => (/\S/.test(text) ? [{ type: "text", text }] : []);

/** A model may write broken JSON, and a client sends it back with the error. Most providers take only an object. */
function parseArguments(text: string): object {
  const input = parseJson(text.trim() || "{}");
  return typeof input === "object" && input !== null && !Array.isArray(input) ? input : { invalid_json: text };
}

/** Providers disagree on what an id may look like. Nine letters and digits suit all of them, and stay the same from turn to turn. */
function convertToolCall({ id, function: called }: ToolCall, count: number): LanguageModelV4ToolCallPart {
  return {
    type: "tool-call",
    toolCallId: `call${count.toString(36).padStart(5, "0")}`,
    toolName: called.name,
    input: parseArguments(called.arguments),
    providerOptions: readToolCallId(id),
  };
}

/** System and developer messages move to the front, which is the only place where every provider takes them. */
export function convertMessages(messages: Message[]): LanguageModelV4Prompt {
  const system: LanguageModelV4Message[] = [];
  const dialogue: LanguageModelV4Message[] = [];
  const unanswered: { id: string; field: string; part: LanguageModelV4ToolCallPart }[] = [];
  let [calls, images] = [0, 0];

  function requireAnswers(): void {
    const field = unanswered[0]?.field;
    if (field) throw fieldError(field, `${field} must be followed by a tool message with its id.`);
  }

  for (const [index, message] of messages.entries()) {
    const at = `messages.${index}`;
    if (message.role === "user") {
      requireAnswers();
      const parts = typeof message.content === "string" ? toTextParts(message.content) : message.content;
      const content = parts.flatMap<ReturnType<typeof convertImage> | LanguageModelV4TextPart>((part, n) =>
        part.type === "text"
          ? toTextParts(part.text)
          : convertImage(part.image_url, `${at}.content.${n}.image_url.url`),
      );
      if (content.length === 0) throw fieldError(`${at}.content`, `${at}.content must hold text or an image.`);
      images += content.filter(({ type }) => type === "file").length;
      dialogue.push({ role: "user", content });
    } else if (message.role === "assistant") {
      requireAnswers();
      for (const [n, call] of (message.tool_calls ?? []).entries()) {
        const field = `${at}.tool_calls.${n}`;
        unanswered.push({ id: call.id, field, part: convertToolCall(call, calls++) });
      }
      const content = [...toTextParts(joinText(message.content)), ...unanswered.map(({ part }) => part)];
      if (content.length > 0) dialogue.push({ role: "assistant", content });
    } else if (message.role === "tool") {
      const position = unanswered.findIndex(({ id }) => id === message.tool_call_id);
      const call = unanswered[position]?.part;
      if (!call) throw fieldError(`${at}.tool_call_id`, `${at}.tool_call_id matches no unanswered tool call.`);
      unanswered.splice(position, 1);
      const output = { type: "text", value: joinText(message.content) } as const;
      const result = { type: "tool-result", toolCallId: call.toolCallId, toolName: call.toolName, output } as const;
      // Gemini wants the results of parallel calls in one message, and pairs them with the calls by order.
      const last = dialogue.at(-1);
      const earlier = last?.role === "tool" ? last.content.filter((part) => part.type === "tool-result") : [];
      if (earlier.length > 0) dialogue.pop();
      dialogue.push({
        role: "tool",
        content: [...earlier, result].sort((a, b) => (a.toolCallId < b.toolCallId ? -1 : 1)),
      });
    } else {
      for (const { text } of toTextParts(joinText(message.content))) system.push({ role: "system", content: text });
    }
  }
  requireAnswers();
  if (images > MAX_IMAGES) throw fieldError("messages", `messages must hold at most ${MAX_IMAGES} images.`);
  return [...system, ...dialogue];
}
