// OpenAI takes messages in any order. Other providers, and open models' chat templates, want one system message and then
// turns that alternate, open with the user and are never blank.
import type { LanguageModelV4Message, LanguageModelV4Prompt, LanguageModelV4TextPart } from "@ai-sdk/provider";
import { isPersonal, type ModelCall } from "../model-call";
import { takesMarks } from "./mark-cache";
import { dropLeadingThinking } from "./split-thinking";
import { isClaude, isMistral, type Target } from "./target";

type Turn = Exclude<LanguageModelV4Message, { role: "system" }>;
type Part = Turn["content"][number];

const text = (value: string): LanguageModelV4TextPart => ({ type: "text", text: value });
const NO_MESSAGE: Turn = { role: "user", content: [text("(no message)")] };
const AFTER_TOOL: Turn = { role: "assistant", content: [text("I have the result.")] };

const mapParts = (turn: Turn, map: (part: Part) => Part | Part[]): Turn =>
  ({ ...turn, content: (turn.content as Part[]).flatMap(map) }) as Turn;

function tidy(turn: Turn, target: Target): Turn[] {
  const tidied = mapParts(turn, (part) => {
    if (part.type !== "text") return part;
    const kept = turn.role === "assistant" && !isClaude(target) ? dropLeadingThinking(part.text) : part.text;
    return /\S/.test(kept) ? { ...part, text: kept } : [];
  });
  if (tidied.content.length > 0) return [tidied];
  return turn.role === "user" ? [NO_MESSAGE] : [];
}

/** Some providers run two texts together with no space, so those are joined here as well. */
function joinNeighbours(turns: Turn[]): Turn[] {
  const joined: { role: Turn["role"]; content: Part[] }[] = [];
  for (const { role, content } of turns) {
    if (joined.at(-1)?.role !== role) joined.push({ role, content: [] });
    const parts = joined.at(-1)?.content ?? [];
    for (const part of content) {
      const last = parts.at(-1);
      if (part.type === "text" && last?.type === "text") last.text += `\n\n${part.text}`;
      else parts.push({ ...part });
    }
  }
  return joined as Turn[];
}

/** Mistral's models on Bedrock refuse a turn that holds both. */
const dropTextBesideCalls = (turn: Turn): Turn =>
  turn.content.some(({ type }) => type === "tool-call")
    ? mapParts(turn, (part) => (part.type === "text" ? [] : part))
    : turn;

function shapeTurns(given: Turn[], target: Target): Turn[] {
  const isOnBedrock = target.kind === "bedrock";
  const joined = joinNeighbours(given.flatMap((turn) => tidy(turn, target)));
  const turns = isOnBedrock && isMistral(target) ? joined.map(dropTextBesideCalls) : joined;
  if (turns[0]?.role !== "user") turns.unshift(NO_MESSAGE);
  const answersToolsFirst = isMistral(target) || (isOnBedrock && !isClaude(target));
  return turns.flatMap((turn, index) =>
    answersToolsFirst && turn.role === "user" && turns[index - 1]?.role === "tool" ? [AFTER_TOOL, turn] : turn,
  );
}

/** A mark for the cache can only stand at a message's end, so where marks are taken, what is personal stays apart. */
function joinSystem(prompt: LanguageModelV4Prompt, target: Target): LanguageModelV4Prompt {
  const system = prompt.filter((message) => message.role === "system");
  const [shared, personal] = [system.filter((message) => !isPersonal(message)), system.filter(isPersonal)];
  return (takesMarks(target) ? [shared, personal] : [[...shared, ...personal]])
    .map((messages) => ({ role: "system" as const, content: messages.map(({ content }) => content).join("\n\n") }))
    .filter(({ content }) => /\S/.test(content));
}

export function shapePrompt(call: ModelCall, target: Target): LanguageModelV4Prompt {
  const turns = shapeTurns(
    call.prompt.filter((message) => message.role !== "system"),
    target,
  );
  // A last instruction has moved to the front. Without a turn in its place, the reply before it would be continued.
  if (call.prompt.at(-1)?.role === "system" && turns.at(-1)?.role === "assistant") turns.push(NO_MESSAGE);
  return [...joinSystem(call.prompt, target), ...turns];
}
