import { z } from "zod";
import { toOneLine } from "@/lib/core/text/schema";
import { PLACEHOLDER, promptVersionsSchema } from "./schema";

const layerSchema = z.object({ body: z.string() }).nullable();

/** What `private.load_prompt` gives. */
export const loadedPromptSchema = z.object({
  tenant: layerSchema,
  workspace: layerSchema,
  versions: promptVersionsSchema,
  names: z.object({ brand: z.string(), assistant: z.string(), member: z.string(), workspace: z.string() }),
});
type LoadedPrompt = z.output<typeof loadedPromptSchema>;
export type PromptBodies = { tenant?: string; workspace?: string };

const MAX_VALUE_CHARACTERS = 60;

/** A member chooses their own name, so it must not be able to pass for a paragraph of the agency's. */
function toBoundedLine(text: string): string {
  return [...toOneLine(text)].slice(0, MAX_VALUE_CHARACTERS).join("");
}

/** The tenant's prompt, then the workspace's. Variables are filled in one pass, so a value is never read as one. */
export function composePrompt(loaded: LoadedPrompt, bodies: PromptBodies = {}, now = new Date()): string {
  const values = new Map(Object.entries({ ...loaded.names, date: now.toISOString().slice(0, 10) }));
  return [bodies.tenant ?? loaded.tenant?.body, bodies.workspace ?? loaded.workspace?.body]
    .filter(Boolean)
    .join("\n\n")
    .replace(PLACEHOLDER, (whole, backslash: string, name: string) => {
      if (backslash) return whole.slice(1);
      const value = values.get(name);
      return value === undefined ? whole : toBoundedLine(value);
    });
}
