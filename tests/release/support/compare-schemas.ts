import type { Json } from "@/tests/support/client";

type Side = { schema: Json; document: Json };

const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const RULES = ["pattern", "format", "multipleOf"];

export function follow(schema: Json, document: Json): Json {
  if (!schema?.$ref) return schema;
  const { $ref, ...beside } = schema;
  const target = $ref
    .split("/")
    .slice(1)
    .reduce((node: Json, key: string) => node?.[key], document);
  if (!target) throw new Error(`The document has no ${$ref}.`);
  return { ...follow(target, document), ...beside };
}

/** A schema as a list of plain alternatives, each with one type or one value, however the generator laid it out. */
function listAlternatives(given: Json, document: Json): Json[] {
  if (given === false) return [];
  const {
    anyOf,
    oneOf,
    allOf,
    enum: values,
    ...rest
  } = given === true || !given ? ({} as Json) : follow(given, document);
  const expand = (schemas: Json[]) => schemas.flatMap((one) => listAlternatives({ ...rest, ...one }, document));
  if (allOf) {
    const parts = [rest, ...allOf.map((part: Json) => follow(part, document))];
    const properties = Object.assign({}, ...parts.map((part) => part.properties));
    const required = parts.flatMap((part) => part.required ?? []);
    return listAlternatives({ ...Object.assign({}, ...parts), properties, required }, document);
  }
  if (anyOf ?? oneOf) return expand(anyOf ?? oneOf);
  if (values) return expand(values.map((value: Json) => ({ const: value })));
  if ("const" in rest) return [rest.const === null ? { type: "null" } : { ...rest, type: typeof rest.const }];
  return Array.isArray(rest.type) ? expand(rest.type.map((type: string) => ({ type }))) : [rest];
}

/**
 * How today's schema breaks a program written for the released one. A request's schema must still admit all that it did.
 * An answer's must still promise each field, with no other type; it may gain fields, values and alternatives.
 */
export function compareSchemas(released: Side, today: Side, direction: "request" | "answer", at: string): string[] {
  const isRequest = direction === "request";
  const seen = new Set<string>();

  function compare(old: Json, now: Json, path: string): string[] {
    // A schema may hold itself, as a claim holds claims.
    const pair = JSON.stringify([old, now]);
    if (seen.has(pair)) return [];
    seen.add(pair);
    const [olds, nows] = [listAlternatives(old, released.document), listAlternatives(now, today.document)];
    const problems = olds.flatMap((one) => {
      // The alternative that comes closest gives the most useful sentences.
      const alike = nows.filter(({ type }) => type === one.type);
      const attempts = (alike.length > 0 ? alike : nows).map((other) => compareOne(one, other, path));
      return attempts.sort((a, b) => a.length - b.length)[0] ?? [`${path} admits nothing`];
    });
    const isOpen = olds.some(({ type }) => !type);
    const newTypes = nows.filter(
      ({ type }) => !olds.some((one) => one.type === type || (one.type === "number" && type === "integer")),
    );
    if (!isRequest && !isOpen) problems.push(...newTypes.map(({ type }) => `${path} may now be ${type ?? "anything"}`));
    seen.delete(pair);
    return problems;
  }

  function compareOne(old: Json, now: Json, path: string): string[] {
    if (isRequest ? !now.type : !old.type) return [];
    const widened = isRequest ? ["integer", "number"] : ["number", "integer"];
    if (old.type !== now.type && String([old.type, now.type]) !== String(widened))
      return [`${path} was ${old.type}, and is ${now.type}`];

    const problems: string[] = [];
    if ("const" in now && old.const !== now.const && (isRequest || "const" in old))
      problems.push(`${path} no longer has ${JSON.stringify(old.const) ?? "every value"}`);
    if (isRequest) {
      const tightened = [
        ...UPPER_BOUNDS.filter((bound) => bound in now && !(now[bound] >= old[bound])),
        ...LOWER_BOUNDS.filter((bound) => bound in now && !(now[bound] <= old[bound])),
        ...RULES.filter((rule) => rule in now && now[rule] !== old[rule]),
        // Version 1 named the month in which it was asked as a default.
        ...("default" in old && !/[ /]month$/.test(path) && JSON.stringify(old.default) !== JSON.stringify(now.default)
          ? ["default"]
          : []),
      ];
      problems.push(...tightened.map((word) => `${path}: ${word} was ${old[word]}, and is ${now[word]}`));
      if (now.additionalProperties === false && old.additionalProperties !== false)
        problems.push(`${path} now refuses other fields`);
      if (now.propertyNames) problems.push(...compare(old.propertyNames, now.propertyNames, `${path} (its keys)`));
    }

    const [needed, had] = isRequest ? [now.required, old.required] : [old.required, now.required];
    for (const name of needed ?? [])
      if (!had?.includes(name))
        problems.push(`${path}/${name} is ${isRequest ? "now required" : "no longer promised"}`);
    for (const [name, field] of Object.entries(old.properties ?? {})) {
      const kept = now.properties?.[name];
      problems.push(...(kept ? compare(field, kept, `${path}/${name}`) : [`${path}/${name} is gone`]));
    }
    for (const inner of ["items", "additionalProperties"])
      if (typeof old[inner] === "object" || (isRequest && typeof now[inner] === "object"))
        problems.push(...compare(old[inner], now[inner], `${path}/*`));
    return problems;
  }

  return [...new Set(compare(released.schema, today.schema, at))];
}
