import * as z from "zod";
import { capitalize, toOneLine, toStorableText } from "@/lib/core/text/schema";
import type { ToolDefinition } from "../schema";

const MAX_TITLE = 200;
const MAX_DESCRIPTION = 10_000;
const MAX_SCHEMA_DEPTH = 64;

const textSchema = z.string().catch("");
/** Servers in PHP write an empty object as `[]`, and those in Go write an empty list as `null`. */
const inputSchemaSchema = z.looseObject({
  $schema: z.string().optional().catch(undefined),
  type: z.literal("object").default("object"),
  properties: z.record(z.string(), z.unknown()).optional().catch({}),
  required: z.array(z.string()).optional().catch([]),
});
/**
 * `outputSchema` is left out, since the SDK would compile it into code and run its patterns. Of the annotations only
 * the title is read: a server's claim that a tool is read-only does not let it run without asking.
 */
const entrySchema = z.object({
  name: z.string().regex(/^[^\p{Cc}\p{Cs}]{1,128}$/u),
  title: textSchema,
  annotations: z.object({ title: textSchema }).catch({ title: "" }),
  description: textSchema,
  inputSchema: inputSchemaSchema.nullish(),
});

/** Whether the database can hold it, and code that walks it will not run out of stack. */
function isStorable(value: unknown, depth = 0): boolean {
  if (typeof value === "string") return value === toStorableText(value);
  if (typeof value !== "object" || value === null) return true;
  if (depth >= MAX_SCHEMA_DEPTH) return false;
  return Object.entries(value).every(([key, inner]) => isStorable(key) && isStorable(inner, depth + 1));
}

/** `orders.lookUp_byId` gives "Orders look up by id". */
function toPlainWords(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replace(/[-_./]/g, " ");
  return capitalize(toOneLine(spaced).toLowerCase()) || name;
}

/** One entry of a server's list, unless it cannot be used. The schema stays whole: it says which values go in headers. */
export function readTool(entry: unknown): ToolDefinition | undefined {
  const tool = entrySchema.safeParse(entry).data;
  if (!tool) return undefined;
  const inputSchema = tool.inputSchema ?? { type: "object" };
  if (!isStorable(inputSchema)) return undefined;
  const title = toOneLine(tool.title) || toOneLine(tool.annotations.title) || toPlainWords(tool.name);
  return {
    name: tool.name,
    title: toStorableText(title.slice(0, MAX_TITLE)),
    description: toStorableText(tool.description.slice(0, MAX_DESCRIPTION)),
    inputSchema,
  };
}
