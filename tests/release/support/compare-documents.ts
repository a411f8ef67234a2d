import type { Json } from "@/tests/support/client";
import { compareSchemas, follow } from "./compare-schemas";

/** How today's OpenAPI document breaks a client that was made from the released one. Layout and prose do not count. */
export function compareDocuments(released: Json, today: Json): string[] {
  const compare = (old: Json, now: Json, direction: "request" | "answer", at: string) =>
    compareSchemas({ schema: old, document: released }, { schema: now, document: today }, direction, at);

  const compareContent = (old: Json, now: Json, direction: "request" | "answer", at: string) =>
    Object.entries<Json>(follow(old, released)?.content ?? {}).flatMap(([type, { schema }]) => {
      const kept = follow(now, today)?.content?.[type];
      if (!kept) return [`${at} is no longer ${type}`];
      return type.includes("json") ? compare(schema, kept.schema, direction, at) : [];
    });

  function compareParameters(old: Json, now: Json, route: string) {
    const list = (operation: Json, document: Json) =>
      new Map<string, Json>(
        (operation.parameters ?? [])
          .map((one: Json) => follow(one, document))
          .map((one: Json) => [`${one.in} ${one.name}`, one]),
      );
    const [olds, nows] = [list(old, released), list(now, today)];
    return [
      ...[...nows].flatMap(([name, { required }]) =>
        required && !olds.get(name)?.required ? `${route}: ${name} is now required` : [],
      ),
      ...[...olds].flatMap(([name, { schema }]) =>
        nows.has(name)
          ? compare(schema, nows.get(name).schema, "request", `${route}: ${name}`)
          : `${route}: ${name} is gone`,
      ),
    ];
  }

  function compareOperation(old: Json, now: Json, route: string): string[] {
    if (!now) return [`${route} is gone`];
    const problems = [
      ...compareParameters(old, now, route),
      ...compareContent(old.requestBody, now.requestBody, "request", `${route}: body`),
    ];
    for (const field of ["operationId", "x-access"])
      if (old[field] !== now[field]) problems.push(`${route}: ${field} was ${old[field]}, and is ${now[field]}`);
    if (follow(now.requestBody, today)?.required && !old.requestBody?.required)
      problems.push(`${route}: a body is now required`);
    const listWaysIn = ({ security }: Json) =>
      (security?.length ? security : [{}]).map((way: Json) => Object.keys(way).join() || "none");
    for (const way of listWaysIn(old))
      if (!listWaysIn(now).includes(way)) problems.push(`${route} no longer takes the credential ${way}`);

    // "2XX" stands where the release did not say what a route answers. The recorded calls cover those.
    for (const [status, answer] of Object.entries(old.responses).filter(([status]) => status !== "2XX")) {
      const kept = now.responses[status] ?? (status.startsWith("2") ? undefined : now.responses.default);
      problems.push(
        ...(kept
          ? compareContent(answer, kept, "answer", `${route}: answer ${status}`)
          : [`${route}: answer ${status} is gone`]),
      );
    }
    return problems;
  }

  return Object.entries<Json>(released.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, operation]) =>
      compareOperation(operation, today.paths[path]?.[method], `${method.toUpperCase()} ${path}`),
    ),
  );
}
