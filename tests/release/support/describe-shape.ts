import type { Json } from "@/tests/support/client";

export const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

/** Programs branch on these fields, or the tour has fixed what they say, so their values are part of the shape. */
const EXACT = new Set(
  `type kind code status state role scope keyScope source outcome verdict object field param finish_reason finishReason
   text delta content rating provider unit`.split(/\s+/),
);

function describeText(text: string) {
  if (/^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text)) return "<time>";
  if (/^\d{4}-\d\d-\d\dT[\d:.]+\+00:00$/.test(text)) return "<time with offset>";
  return text.replace(UUID, "id") === "id" ? "<uuid>" : "<string>";
}

/** A value without what differs from run to run, such as ids, times, counts and the order of a list. */
export function describeShape(value: Json, key = ""): Json {
  // SQL functions take and give a message's parts as JSON in a string.
  if (key === "parts" && typeof value === "string") return { inString: describeShape({ parts: JSON.parse(value) }) };
  if (typeof value === "string") return EXACT.has(key) ? value.replace(UUID, "<uuid>") : describeText(value);
  if (typeof value === "number") return "<number>";
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) {
    const fields = Object.entries(value);
    return Object.fromEntries(
      fields.map(([name, field]) => [name.replace(UUID, "<uuid>"), describeShape(field, name)]),
    );
  }
  const shapes = value.map((item) => describeShape(item));
  if (key === "parts" || key === "chunks") return shapes;
  return [...new Set(shapes.map((shape) => JSON.stringify(shape)))].sort().map((shape) => JSON.parse(shape));
}
