import { expect } from "vitest";
import { z } from "zod";
import type { Client, Json } from "./client";

/** The name under which the document files the JSON that a route, such as "GET /api/claims/{id}", answers with. */
export function nameSchema(document: Json, route: string, status = 200): string | undefined {
  const [method = "", path = ""] = route.split(" ");
  const { content } = document.paths[path][method.toLowerCase()].responses[status] ?? {};
  return content?.["application/json"]?.schema.$ref.split("/").at(-1);
}

/** Calls a route, and gives its answer once that has proved to fit the schema in the document. */
export async function callDocumented(document: Json, who: Client, route: string, body?: unknown, param = "") {
  const [method = "", path = ""] = route.split(" ");
  const reply = await who.send(method, path.replace(/\{\w+\}/, param), body);
  expect(reply.status, `${route}: ${reply.text}`).toBeLessThan(300);
  const name = nameSchema(document, route, reply.status) ?? expect.fail(`${route} has no schema.`);
  const alone = JSON.stringify(document.components.schemas[name]).replaceAll(`#/components/schemas/${name}`, "#");
  expect(z.fromJSONSchema(JSON.parse(alone)).safeParse(reply.body).error?.issues, route).toBeUndefined();
  return reply.body;
}
