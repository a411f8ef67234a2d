import { fieldError } from "@/lib/core/infra/errors";
import { convertImage } from "../convert-image";
import { type AssistantTurn, checkTurns, type ToolResult, type Turn, type UserPart } from "../convert-turns";
import { Pdf } from "../pdf";
import { type CallSettings, NOTHING_STORED } from "../schema";
import { unpackTexts } from "./carry-texts";
import type { InputItem, InputPart, ResponseRequest } from "./schema";

function convertPart(part: InputPart, at: string): UserPart {
  if (part.type === "input_image") return convertImage({ url: part.image_url, detail: part.detail }, `${at}.image_url`);
  if (part.type === "input_file") return new Pdf(part.file_data, part.filename, `${at}.file_data`);
  return { type: "text", text: part.type === "refusal" ? part.refusal : part.text };
}

const convertParts = (parts: InputPart[], at: string): UserPart[] =>
  parts.map((part, n) => convertPart(part, `${at}.${n}`));

const textOf = (parts: UserPart[]): string =>
  parts.flatMap((part) => (part.type === "text" ? part.text : [])).join("\n");
const filesOf = (parts: UserPart[]): UserPart[] => parts.filter(({ type }) => type !== "text");

/** A reasoning item adds nothing: the thinking that a model wants back comes in its call's id. */
function convertItem(item: InputItem, at: string, carried: Map<string, string>): Turn | ToolResult | undefined {
  switch (item.type) {
    case "reasoning":
      return undefined;
    case "item_reference": {
      const text = carried.get(item.id);
      // Once only, or a short request could stand for a huge one.
      if (carried.delete(item.id)) return { role: "assistant", text: text ?? "", calls: [] };
      if (item.id.startsWith("rs_")) return undefined;
      const advice = "Send the item itself. In the AI SDK, set providerOptions: { openai: { store: false } }.";
      throw fieldError(at, `${at} ${NOTHING_STORED}. ${advice}`);
    }
    case "function_call":
      return {
        role: "assistant",
        text: "",
        calls: [{ id: item.call_id, name: item.name, arguments: item.arguments, field: at }],
      };
    case "function_call_output": {
      const parts = convertParts(item.output, `${at}.output`);
      return { role: "tool", callId: item.call_id, text: textOf(parts), files: filesOf(parts), field: `${at}.call_id` };
    }
    default: {
      const parts = convertParts(item.content, `${at}.content`);
      if (item.role === "user") return { role: "user", parts };
      if (filesOf(parts).length > 0)
        throw fieldError(`${at}.content`, `${at}.content must be text. Only a user's message takes files.`);
      const text = textOf(parts);
      return item.role === "assistant" ? { role: "assistant", text, calls: [] } : { role: "system", text };
    }
  }
}

function extendStep(step: AssistantTurn, { text, calls }: AssistantTurn): void {
  step.text += step.text && text ? `\n\n${text}` : text;
  step.calls.push(...calls);
}

/** The messages and calls that a model wrote in a row are one turn. */
export function convertInput({ input, instructions }: ResponseRequest): Turn[] {
  if (!input?.length && !instructions) throw fieldError("input", "input is required.");
  const carried = unpackTexts(input ?? []);
  const turns: (Turn | ToolResult)[] = instructions ? [{ role: "system", text: instructions }] : [];
  for (const [index, item] of (input ?? []).entries()) {
    const turn = convertItem(item, `input.${index}`, carried);
    const last = turns.at(-1);
    if (turn?.role === "assistant" && last?.role === "assistant") extendStep(last, turn);
    else if (turn) turns.push(turn);
  }
  return checkTurns(turns, "input");
}

export function convertSettings(request: ResponseRequest): CallSettings {
  const { tools, tool_choice: choice, text, reasoning, max_output_tokens, stream_options: _, ...alike } = request;
  return {
    ...alike,
    turnsField: "input",
    tools: tools?.map(({ type, ...called }) => ({ type, function: called })),
    tool_choice: choice && typeof choice === "object" ? { type: "function", function: choice } : choice,
    response_format:
      text?.format?.type === "json_schema" ? { type: "json_schema", json_schema: text.format } : text?.format,
    max_tokens: max_output_tokens,
    reasoning_effort: reasoning?.effort,
    reasoningSummary: reasoning?.summary,
  };
}
