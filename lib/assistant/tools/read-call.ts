import { randomBytes } from "node:crypto";
import { findInputProblem } from "@/lib/assistant/tool-servers/check-input";
import { toOutcome } from "@/lib/assistant/tool-servers/to-outcome";
import { phrase } from "@/lib/core/infra/phrase";
import { isNested, toOneLine } from "@/lib/core/text/schema";
import type { CallBlock } from "@/lib/gateway/providers/blocks";
import { endCall } from "./call-states";
import type { ToolPart } from "./schema";
import type { Tool } from "./tool";

type Input = ToolPart["input"];

const MAX_INPUT_CHARACTERS = 64_000;
const MAX_DEPTH = 20;
const SHOWN_CHARACTERS = 300;

function findValueProblem(value: unknown, depth: number): string | undefined {
  // It has been rounded already, so the tool would get another number than the model wrote.
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return "A number is too large to be exact.";
  if (!isNested(value)) return undefined;
  if (depth > MAX_DEPTH) return `The values are nested more than ${MAX_DEPTH} deep.`;
  return Object.values(value)
    .map((inner) => findValueProblem(inner, depth + 1))
    .find(Boolean);
}

/** Half a character would make providers refuse every later turn. */
const mendText = (_key: string, value: unknown): unknown => (typeof value === "string" ? value.toWellFormed() : value);

/** The values, or else what is wrong with them. */
function parseInput(text: string): Input | string {
  if (text.length > MAX_INPUT_CHARACTERS)
    return `The values are longer than ${MAX_INPUT_CHARACTERS.toLocaleString("en")} characters.`;
  try {
    const input: unknown = JSON.parse(text.trim() || "{}", mendText) ?? {};
    if (isNested(input) && !Array.isArray(input)) return findValueProblem(input, 1) ?? input;
  } catch {
    return "The values are not valid JSON.";
  }
  return "The values are not a JSON object.";
}

function shorten(text: string): string {
  const line = toOneLine(text);
  return line.length > SHOWN_CHARACTERS ? `${line.slice(0, SHOWN_CHARACTERS).toWellFormed()}…` : line;
}

/** What the person who is asked needs, besides the values. */
function explain({ description, inputSchema: { properties } }: Tool, input: Input): ToolPart["toolMetadata"] {
  const labels = Object.entries(isNested(properties) ? properties : {}).flatMap(([name, field]) =>
    Object.hasOwn(input, name) && isNested(field) && typeof field.title === "string"
      ? [[name, shorten(field.title)]]
      : [],
  );
  return { description: shorten(description), labels: Object.fromEntries(labels) };
}

/** The text tells the model what to mend, which a person need not read. */
const refuseValues = (call: ToolPart, text: string): ToolPart =>
  endCall(call, { status: "failed", text, phrase: phrase("replies.tools.badValues") });

/** A call as the model wrote it becomes one that is due, one that waits for approval, or one that has failed. */
export function readCall({ toolName, input: text }: CallBlock, tools: Tool[]): ToolPart {
  const tool = tools.find(({ name }) => name === toolName);
  const input = parseInput(text);
  const call: ToolPart = {
    type: "dynamic-tool",
    // The provider's own id would give away the vendor, and another provider might refuse it.
    toolCallId: `call_${randomBytes(12).toString("hex")}`,
    toolName: tool?.name ?? (toolName.replace(/[^\w-]/g, "_").slice(0, 64) || "unnamed"),
    title: tool?.title ?? (shorten(toolName) || "Unnamed tool"),
    state: "input-available",
    input: typeof input === "string" ? {} : input,
    toolMetadata: { ...tool?.origin },
  };
  if (!tool) return endCall(call, toOutcome("failed", phrase("replies.tools.noSuchTool")));
  if (typeof input === "string") return refuseValues(call, `This was not run. ${input}`);
  const problem = tool.findProblem ? tool.findProblem(input) : findInputProblem(tool.inputSchema, input);
  if (problem) return refuseValues(call, problem);
  if (!tool.asksFirst) return call;
  const toolMetadata = { ...call.toolMetadata, ...explain(tool, call.input) };
  return { ...call, state: "approval-requested", approval: { id: crypto.randomUUID() }, toolMetadata };
}
