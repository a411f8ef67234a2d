import compile from "@eloqnt/icu-minify/compile";

const compiled = new WeakMap<object, object>();

function compileMessage(message: string): unknown {
  // The compiler's objects have no prototype, and React sends only plain ones to a browser.
  const result = structuredClone(compile(message));
  // A bare string would be taken for one that has yet to be compiled, and its escapes would be read twice.
  return typeof result === "string" && result !== message ? [result] : result;
}

/** A group of messages in the form that a browser can format without an ICU parser. See app/format-message.ts. */
export function compileMessages(group: string | object): unknown {
  if (typeof group === "string") return compileMessage(group);
  if (!compiled.has(group))
    compiled.set(group, Object.fromEntries(Object.entries(group).map(([key, inner]) => [key, compileMessages(inner)])));
  return compiled.get(group);
}
