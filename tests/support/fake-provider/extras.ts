// Images, tools and JSON output, as chat completions, Anthropic and Gemini ask for them.
import { asObject, asObjects } from "./json";
import type { RecordedRequest } from "./types";
import { THOUGHT_SIGNATURE } from "./wires/gemini";

type Body = Record<string, unknown>;

const turnsOf = (body: Body) => asObjects(body.messages ?? body.contents);
const blocksOf = (turn: Body) => asObjects(turn.content ?? turn.parts);

function readImage(block: Body) {
  const source = asObject(block.image_url ?? block.source ?? block.inlineData ?? block.fileData);
  if (source.data) return [`data:${source.media_type ?? source.mimeType};base64,${source.data}`];
  const url = source.url ?? source.fileUri;
  return url ? [String(url)] : [];
}

function readResults(turn: Body) {
  if (turn.role === "tool") return [String(turn.content)];
  return blocksOf(turn).flatMap((block) => {
    if (block.type === "tool_result") return [String(block.content)];
    return block.functionResponse ? [String(asObject(asObject(block.functionResponse).response).content)] : [];
  });
}

function readJsonFormat(body: Body) {
  const [format, config] = [asObject(body.response_format), asObject(body.generationConfig)];
  const schema =
    asObject(format.json_schema).schema ??
    asObject(asObject(body.output_config).format).schema ??
    config.responseJsonSchema ??
    config.responseSchema;
  return schema ?? (format.type === "json_object" || config.responseMimeType === "application/json");
}

export function readExtras(body: Body) {
  const tools = asObjects(body.tools).flatMap((tool) =>
    asObjects(tool.functionDeclarations ?? [tool.function ?? tool]),
  );
  return {
    images: turnsOf(body).flatMap(blocksOf).flatMap(readImage),
    tools: tools.map(({ name }) => String(name)),
    toolResults: turnsOf(body).flatMap(readResults),
    json: readJsonFormat(body),
  };
}

/** What the vendor would refuse in the earlier tool calls that a request plays back. */
export function findToolMistake({ vendor, model, body }: RecordedRequest) {
  const turns = turnsOf(body);
  if (vendor === "gemini") {
    const firsts = turns.flatMap((turn) => blocksOf(turn).find((part) => part.functionCall) ?? []);
    const accepted: unknown[] = [THOUGHT_SIGNATURE, "skip_thought_signature_validator"];
    const isUnsigned =
      model?.startsWith("gemini-3") && firsts.some((part) => !accepted.includes(part.thoughtSignature));
    return isUnsigned ? "Function call is missing a thought_signature in functionCall parts." : undefined;
  }
  const items = turns.flatMap((turn) => [turn, ...blocksOf(turn)]);
  const calls = items.flatMap((item) => (item.type === "tool_use" ? [item] : asObjects(item.tool_calls)));
  const asked = calls.map(({ id }) => String(id));
  const answered = items.flatMap((item) => item.tool_call_id ?? item.tool_use_id ?? []);
  if (asked.some((id) => !/^[\w-]{1,40}$/.test(id))) return "A tool call's id is not valid.";
  return String(asked.sort()) === String(answered.sort()) ? undefined : "Each tool call must have one result.";
}
