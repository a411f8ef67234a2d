// The document is built from the real routes. That real answers fit it is checked where every route is called:
// in tests/isolation/try-route.ts.
import { Validator } from "@seriousme/openapi-schema-validator";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { loadRouteModules } from "@/app/load-route-modules";
import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithResult } from "@/lib/core/http/respond-with-result";
import { STATUS_BY_CODE } from "@/lib/core/infra/errors";
import type { Tenant } from "@/lib/core/tenants/schema";
import { buildDocument } from "@/lib/registry/openapi/build-document";
import { describeSuccess } from "@/lib/registry/openapi/describe-responses";
import { SUBJECT_GROUPS } from "@/lib/registry/openapi/list-subjects";
import { dedent } from "@/lib/registry/openapi/subject";
import type { Json } from "../support/client";
import { expectDocumented } from "../support/openapi";

async function documentFor(isRoot: boolean, hasSummaries: boolean): Promise<Json> {
  const tenant = { isRoot, hasSummaries, slug: isRoot ? null : "acme", primaryHostname: null, brand: { name: "Acme" } };
  return JSON.parse(JSON.stringify(await buildDocument(tenant as Tenant, loadRouteModules)));
}

const whole = await documentFor(true, true);
const operations = Object.values<Json>(whole.paths).flatMap((item) => Object.values<Json>(item));

/** Every schema inside one, through its references, with where it is. */
function* walk(schema: Json, where: string, seen = new Set<string>()): Generator<[Json, string]> {
  yield [schema, where];
  const name = schema.$ref?.split("/").at(-1);
  if (name && !seen.has(name)) yield* walk(whole.components.schemas[name], name, seen.add(name));
  const { properties, items, additionalProperties, anyOf = [], oneOf = [], allOf = [] } = schema;
  for (const [key, inner] of Object.entries({
    ...properties,
    items,
    additionalProperties,
    ...[...anyOf, ...oneOf, ...allOf],
  }))
    if (typeof inner === "object") yield* walk(inner, `${where}.${key}`, seen);
}

const listAnswers = ({ responses }: Json) => Object.entries<Json>(responses).filter(([status]) => /^[23]/.test(status));
const answerSchemas = operations.flatMap((operation) =>
  listAnswers(operation)
    .flatMap(([, { content = {} }]) => Object.values<Json>(content))
    .flatMap(({ schema }) => [...walk(schema, operation.operationId)]),
);

test.each([
  [true, true],
  [true, false],
  [false, true],
  [false, false],
])("is valid OpenAPI 3.1, and hides what the site lacks (root: %s, summaries: %s)", async (isRoot, hasSummaries) => {
  const document = await documentFor(isRoot, hasSummaries);
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect(() => validator.resolveRefs()).not.toThrow();

  // The switch itself must be named, or nobody could turn it on.
  delete document.components.schemas.patchAdminFeaturesBody;
  const text = JSON.stringify(document);
  expect(/SummariesById|ClaimsById|Glossary/.test(text)).toBe(hasSummaries);
  // The operator sells the feature in plans, even while the root site has it switched off.
  expect(/summaries|claim|glossary/i.test(text)).toBe(hasSummaries || isRoot);
  expect(/\/api\/operator|OperatorPlans/.test(text)).toBe(isRoot);
  expect(text).not.toMatch(/livery/i);
});

test("every operation names the status of its success, and what is in the body", () => {
  const isDescribed = ([status, { content = {} }]: [string, Json]) =>
    ["204", "303"].includes(status) || (/^20\d$/.test(status) && Object.keys(content).length > 0);
  const vague = operations.filter(
    (operation) => !listAnswers(operation)[0] || !listAnswers(operation).every(isDescribed),
  );
  // Caddy reads only the status, and wants it to be 200.
  expect(vague.map(({ operationId }) => operationId)).toEqual(["getTlsAsk"]);
});

test("no part of an answer is left as anything at all", () => {
  const says = ["type", "$ref", "anyOf", "oneOf", "allOf"];
  const blank = answerSchemas.filter(([schema]) => !says.some((keyword) => keyword in schema));
  expect(answerSchemas.length).toBeGreaterThan(operations.length);
  expect(blank.map(([, where]) => where)).toEqual([]);
});

test("an answer may gain fields, unless it only repeats the request", () => {
  const closed = answerSchemas.filter(
    ([schema, where]) => schema.additionalProperties === false && !/Body$/.test(where),
  );
  expect(closed.map(([, where]) => where)).toEqual([]);
});

test("every component has a name that a generated client can keep", () => {
  expect(Object.keys(whole.components.schemas).filter((name) => /^__|Output$/.test(name))).toEqual([]);
});

describe("the document's words", () => {
  const subjects = Object.values(SUBJECT_GROUPS).flatMap((group) => Object.values(group));
  const texts = subjects.flatMap((subject) => Object.entries(subject.operations));
  const findOperation = (route: string): Json => {
    const [method = "", path = ""] = route.split(" ");
    return whole.paths[path][method.toLowerCase()];
  };

  test("every route stands in one subject, and no subject names a route that has gone", () => {
    const routes = Object.entries<Json>(whole.paths).flatMap(([path, item]) =>
      Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
    );
    expect(texts.map(([route]) => route).sort()).toEqual(routes.sort());
  });

  test("every description of a field has found its field", () => {
    const text = JSON.stringify(whole);
    const unused = [
      ...subjects.map(({ fields }) => fields),
      ...texts.flatMap(([, { input, output }]) => [input, output]),
    ]
      .flatMap((fields) => Object.entries(fields ?? {}))
      .filter(([, description]) => !text.includes(JSON.stringify(dedent(description))));
    expect(unused).toEqual([]);
  });

  test("every example fits its schema", () => {
    const bodies = [
      ...texts.filter(([, { example }]) => example).map(([route]) => findOperation(route)),
      ...Object.values<Json>(whole.webhooks).map(({ post }) => post),
    ];
    expect(bodies.length).toBeGreaterThan(20);
    for (const { summary, requestBody } of bodies) {
      const { schema, example } = requestBody.content["application/json"];
      const filled = JSON.stringify(example).replace(/<(\w+Id|a new UUID)>/g, crypto.randomUUID());
      const found = whole.components.schemas[schema.$ref?.split("/").at(-1)] ?? schema;
      expect(z.fromJSONSchema(found).safeParse(JSON.parse(filled)).error?.issues, summary).toBeUndefined();
    }
  });

  test("every error code has its meaning", () => {
    const { description } = whole.tags.find(({ name }: Json) => name === "errors");
    for (const [code, status] of Object.entries(STATUS_BY_CODE))
      expect(description).toMatch(new RegExp(`^\\| ${status} \\| \`${code}\` \\| \\S`, "m"));
  });
});

test("a redirect is described as it is sent", () => {
  const target = new URL("https://example.test/next");
  const { definition } = defineRoute({ access: "anyone", returns: "redirect" }, () => target);
  const { status, headers } = respondWithResult(target);
  expect([status, headers.get("location")]).toEqual([303, target.href]);
  expect(Object.keys(describeSuccess("getNext", definition))).toEqual(["303"]);
});

describe("the check of real answers", () => {
  const budget = { unit: "usd", amount: 5, spent: 1 };
  const counts = { requests: 1, failedCalls: 0, inputTokens: 1, cachedTokens: 0, outputTokens: 1, reasoningTokens: 0 };
  const usage = { ...counts, month: "2026-03", costUsd: null, unpricedCalls: 0, budgets: [budget], limits: [] };
  const check = (body: object, status = 200, type = "application/json") =>
    expectDocumented(whole, "GET /api/usage", { status, headers: { "content-type": type }, text: "", body });

  test("takes one that fits", () => expect(() => check(usage)).not.toThrow());
  test.each([
    ["an undeclared field", () => check({ ...usage, extra: 1 })],
    ["an undeclared field further in", () => check({ ...usage, budgets: [{ ...budget, extra: 1 }] })],
    ["a missing field", () => check({ ...usage, month: undefined })],
    ["a field of another type", () => check({ ...usage, requests: "1" })],
    ["another status", () => check(usage, 201)],
    ["another media type", () => check(usage, 200, "text/csv")],
  ])("refuses %s", (_, run) => expect(run).toThrow("GET /api/usage gave"));
});
