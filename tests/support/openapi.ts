import { expect } from "vitest";
import { z } from "zod";
import type { Client, Json, Reply } from "./client";

function findOperation(document: Json, route: string) {
  const [method = "", path = ""] = route.split(" ");
  return document.paths[path]?.[method.toLowerCase()] ?? expect.fail(`The document lacks ${route}.`);
}

export const needsParameter = (document: Json, route: string): boolean =>
  findOperation(document, route).parameters?.some(({ required }: Json) => required);

/** The name under which the document files the JSON that a route, such as "GET /api/claims/{id}", answers with. */
export function nameSchema(document: Json, route: string, status = 200): string | undefined {
  const { content } = findOperation(document, route).responses[status] ?? {};
  return content?.["application/json"]?.schema.$ref?.split("/").at(-1);
}

/** The document leaves an answer free to gain fields. This closes every object in it, so that a test notices one. */
function toStrictSchema(document: Json, $ref: string) {
  const text = JSON.stringify({ $ref, $defs: document.components.schemas }).replaceAll(
    "#/components/schemas",
    "#/$defs",
  );
  const close = (_: string, value: Json) =>
    value?.type === "object" && value.properties ? { additionalProperties: false, ...value } : value;
  return z.fromJSONSchema(JSON.parse(text, close));
}

/** Fails unless the route declares this answer's status, its media type, and every field that it holds. */
export function expectDocumented(document: Json, route: string, reply: Reply) {
  const label = `${route} gave ${reply.status} ${reply.text.slice(0, 500)}`;
  const { content = {} } =
    findOperation(document, route).responses[reply.status] ?? expect.fail(`Undeclared: ${label}`);
  if (Object.keys(content).length === 0) return expect(reply.text, label).toBe("");
  const [type = ""] = String(reply.headers["content-type"]).split(";");
  const { schema } =
    content[type] ?? content[type.replace(/\/.*/, "/*")] ?? expect.fail(`Undeclared ${type}: ${label}`);
  if (schema.$ref)
    expect(toStrictSchema(document, schema.$ref).safeParse(reply.body).error?.issues, label).toBeUndefined();
}

/** Calls a route, and gives its answer once that has proved to fit the schema in the document. */
export async function callDocumented(document: Json, who: Client, route: string, body?: unknown, param = "") {
  const [method = "", path = ""] = route.split(" ");
  const reply = await who.send(method, path.replace(/\{\w+\}/, param), body);
  expect(reply.status, `${route}: ${reply.text}`).toBeLessThan(300);
  expect(nameSchema(document, route, reply.status), `the schema of ${route}`).toBeDefined();
  expectDocumented(document, route, reply);
  return reply.body;
}
