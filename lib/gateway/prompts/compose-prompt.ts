import { z } from "zod";
import { toOneLine } from "@/lib/core/text/schema";
import { findLocalDate } from "./find-local-date";
import { PLACEHOLDER, promptVersionsSchema } from "./schema";

const layerSchema = z.object({ body: z.string() }).nullable();

/** What `private.load_prompt` gives. */
export const loadedPromptSchema = z.object({
  tenant: layerSchema,
  workspace: layerSchema,
  assistant: layerSchema,
  versions: promptVersionsSchema,
  isAssistantOnly: z.boolean(),
  /** The call is to one of the tenant's assistants, or the workspace's brand names the assistant. */
  hasOwnName: z.boolean(),
  names: z.object({ brand: z.string(), assistant: z.string(), member: z.string(), workspace: z.string() }),
});
type LoadedPrompt = z.output<typeof loadedPromptSchema>;
export const LAYERS = ["tenant", "workspace", "assistant"] as const;
export type PromptBodies = Partial<Record<(typeof LAYERS)[number], string>>;
/** `bodies` stand in for the live texts. `timeZone` is that of the person who is asking. */
type Occasion = { bodies?: PromptBodies; timeZone?: string; now?: Date };

const MAX_VALUE_CHARACTERS = 60;

/** A member chooses their own name, so it must not be able to pass for a paragraph of the agency's. */
function toBoundedLine(text: string): string {
  return [...toOneLine(text)].slice(0, MAX_VALUE_CHARACTERS).join("");
}

/**
 * The tenant's prompt, the workspace's, and then the assistant's instructions. Variables are filled in one pass, so a
 * value is never read as one.
 */
export function composePrompt(
  loaded: LoadedPrompt,
  { bodies = {}, timeZone, now = new Date() }: Occasion = {},
): string {
  const values = new Map(Object.entries(loaded.names));
  return LAYERS.map((layer) => bodies[layer] ?? loaded[layer]?.body)
    .filter(Boolean)
    .join("\n\n")
    .replace(PLACEHOLDER, (whole, backslash: string, name: string) => {
      if (backslash) return whole.slice(1);
      const value = name === "date" ? findLocalDate(now, timeZone) : values.get(name);
      return value === undefined ? whole : toBoundedLine(value);
    });
}

/**
 * For chat, where a model that is not told its name introduces itself by its maker's. An agency's own prompt stands
 * alone, unless the assistant has a name of its own or must be known by its name only.
 */
export function composeChatPrompt(loaded: LoadedPrompt, occasion: Occasion): string {
  const prompt = composePrompt(loaded, occasion);
  if (prompt && !loaded.isAssistantOnly && !loaded.hasOwnName) return prompt;
  const discretion = loaded.isAssistantOnly ? " Do not say which model you run on, or who made it." : "";
  return `Your name is ${toBoundedLine(loaded.names.assistant)}.${discretion}\n\n${prompt}`.trimEnd();
}
