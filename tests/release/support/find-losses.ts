import type { Json } from "@/tests/support/client";

const show = (value: unknown) => JSON.stringify(value)?.slice(0, 300) ?? "nothing";
const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Today's parts or chunks, without those of a type that the release did not have there. */
function keepKnownTypes(released: Json[], today: Json[]) {
  return today.filter((part) => released.some((old) => old?.type === part?.type));
}

/**
 * What `today` lacks or has changed, one sentence each. An object may gain fields, and a list named `parts` or `chunks`
 * may gain types. With `isShape`, both are results of `describeShape`, whose other lists are sets of shapes.
 */
export function findLosses(released: Json, today: Json, { isShape = false, at = "" } = {}): string[] {
  const within = (key: string | number, old: Json, now: Json) => findLosses(old, now, { isShape, at: `${at}/${key}` });
  const changed = [`${at} was ${show(released)}, and is ${show(today)}`];

  if (isObject(released)) {
    return isObject(today) ? Object.keys(released).flatMap((key) => within(key, released[key], today[key])) : changed;
  }
  if (Array.isArray(released)) {
    if (!Array.isArray(today)) return changed;
    const isTyped = /\/(parts|chunks)$/.test(at);
    if (isShape && !isTyped) {
      if (today.length === 0) return released.length === 0 ? [] : changed;
      // The closest of today's shapes gives the most useful sentence.
      return released.flatMap(
        (old) => today.map((now) => within("*", old, now)).sort((a, b) => a.length - b.length)[0],
      );
    }
    const kept = isTyped ? keepKnownTypes(released, today) : today;
    return kept.length === released.length
      ? released.flatMap((old, index) => within(index, old, kept[index]))
      : changed;
  }
  // A null says nothing of a field's shape, but that the field is there.
  if (isShape && released === null) return today === undefined ? changed : [];
  return released === today ? [] : changed;
}
