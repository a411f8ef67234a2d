import { type JsonSchema, nameOfReference, type Schemas } from "@/lib/registry/openapi/document";

/** The forms that a value can take, with references followed and unions laid flat. Each has at most one type. */
export function listForms(schema: JsonSchema, schemas: Schemas): JsonSchema[] {
  if (schema.$ref) return listForms(schemas[nameOfReference(schema.$ref)] ?? {}, schemas);
  const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (choices) return choices.flatMap((choice) => listForms(choice, schemas));
  return Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema];
}

/** The objects whose fields stand under a value: its own forms, or those of what it lists. */
export function listObjects(schema: JsonSchema, schemas: Schemas): JsonSchema[] {
  return listForms(schema, schemas).flatMap((form) => {
    const inner = form.items ?? form.additionalProperties;
    if (Object.keys(form.properties ?? {}).length > 0) return [form];
    return typeof inner === "object" ? listObjects(inner, schemas) : [];
  });
}

const FORMATS: Record<string, string> = { "date-time": "timestamp", uri: "URL", uuid: "UUID" };

export function nameType(schema: JsonSchema, schemas: Schemas): string {
  const names = listForms(schema, schemas).map(({ type, format, items, not }) => {
    if (not) return "not supported";
    if (items)
      return `array of ${nameType(items, schemas).replace(/\b(string|object|number|integer|UUID|array)\b/g, "$1s")}`;
    return FORMATS[format ?? ""] ?? format ?? String(type ?? "any");
  });
  return [...new Set(names)].join(" or ");
}

export function listValues(schema: JsonSchema, schemas: Schemas): unknown[] {
  const values = listForms(schema, schemas).flatMap((form) => {
    if (form.items) return listValues(form.items, schemas);
    return form.enum ?? (form.const === undefined ? [] : [form.const]);
  });
  return [...new Set(values)];
}

function describeRange(least: number | undefined, most: number | undefined, unit = ""): string | undefined {
  // zod gives every whole number the bounds of a safe one.
  const [from, to] = [least, most].map((bound) =>
    bound === undefined || Math.abs(bound) >= Number.MAX_SAFE_INTEGER ? undefined : bound.toLocaleString("en"),
  );
  if (from && to) return `${from} to ${to}${unit}`;
  if (to) return `at most ${to}${unit}`;
  if (unit && least === 1) return "not empty";
  return from && `at least ${from}${unit}`;
}

export function listLimits(schema: JsonSchema, schemas: Schemas): string[] {
  const limits = listForms(schema, schemas).flatMap((form) => [
    describeRange(form.minLength, form.maxLength, " characters"),
    describeRange(form.minItems, form.maxItems, " items"),
    form.exclusiveMinimum === undefined ? undefined : `over ${form.exclusiveMinimum}`,
    describeRange(form.minimum, form.maximum),
    ...(form.items ? listLimits(form.items, schemas).map((limit) => `each ${limit}`) : []),
  ]);
  if (schema.default !== undefined) limits.push(`default ${JSON.stringify(schema.default)}`);
  return [...new Set(limits.filter((limit) => limit !== undefined))];
}
