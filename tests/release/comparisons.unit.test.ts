// The guards are worth only what their comparisons notice, so each is shown a break that it must name.
import { describe, expect, test } from "vitest";
import type { Json } from "@/tests/support/client";
import { compareDocuments } from "./support/compare-documents";
import { compareFunctions } from "./support/compare-functions";
import { describeShape } from "./support/describe-shape";
import { findLosses } from "./support/find-losses";
import { listReleases, type Release } from "./support/list-releases";

const { read } = listReleases().find(({ name }) => name === "v1") as Release;
type Case = [name: string, change: (copy: Json) => unknown, problem: RegExp];

/** Compares a value with a changed copy of itself. */
function problemsOf(compare: (released: Json, today: Json) => string[], released: Json, change: Case[1]) {
  const today = structuredClone(released);
  change(today);
  return compare(released, today).join("\n");
}

describe("OpenAPI documents", () => {
  const released = read("openapi.json.gz");
  const turn = (document: Json) => document.components.schemas.postChatBody;
  const me = (document: Json) => document.components.schemas.getMeResponse;
  const list = (document: Json) => document.paths["/api/conversations"].get;
  const rating = (document: Json) => document.components.schemas.putConversationsByIdRatingBody.properties.rating;

  test.each<Case>([
    ["a lost operation", (d) => delete d.paths["/api/me"].get, /GET \/api\/me is gone/],
    ["a new operation id", (d) => Object.assign(list(d), { operationId: "list" }), /operationId was/],
    ["a lost parameter", (d) => list(d).parameters.shift(), /query cursor is gone/],
    ["a newly required parameter", (d) => Object.assign(list(d).parameters[0], { required: true }), /now required/],
    ["a newly required field", (d) => turn(d).required.push("model"), /body\/model is now required/],
    ["a tighter bound", (d) => turn(d).properties.message.properties.parts.maxItems--, /maxItems was 50/],
    ["a new bound", (d) => Object.assign(turn(d).properties.trigger, { maxLength: 9 }), /maxLength was undefined/],
    ["a lost value", (d) => rating(d).anyOf[0].enum.pop(), /no longer has "down"/],
    ["a refused null", (d) => rating(d).anyOf.pop(), /rating was null/],
    ["a body that became strict", (d) => Object.assign(turn(d), { additionalProperties: false }), /refuses other/],
    ["a lost field of an answer", (d) => delete me(d).properties.email, /email is gone/],
    ["a field that became optional", (d) => me(d).required.pop(), /no longer promised/],
    [
      "a field that may be null",
      (d) => Object.assign(me(d).properties.email, { type: ["string", "null"] }),
      /now be null/,
    ],
  ])("%s is named", (_, change, problem) => {
    expect(problemsOf(compareDocuments, released, change)).toMatch(problem);
  });

  test("another layout, a looser bound and new optional fields pass", () => {
    const change = (document: Json) => {
      turn(document).properties.message.properties.parts.maxItems++;
      turn(document).properties.extra = { type: "string" };
      me(document).properties.extra = { type: "string" };
      document.paths["/api/chat"].post.requestBody.content["application/json"].schema = turn(document);
      Object.assign(rating(document), { anyOf: undefined, enum: ["down", "up", null] });
    };
    expect(problemsOf(compareDocuments, released, change)).toBe("");
  });
});

describe("SQL functions", () => {
  const released = read("sql.json.gz").functions.filter(({ name }: Json) => name === "begin_turn");

  test.each<Case>([
    ["a lost function", (all) => all.pop(), /exists 0 times/],
    ["an overload", (all) => all.push(all[0]), /exists 2 times/],
    ["a lost argument", ([one]) => one.args.pop(), /took .*p_workspace_id/],
    ["a lost default", ([one]) => Object.assign(one.args.at(-1), { default: null }), /took .*p_workspace_id/],
    ["a new argument with no default", ([one]) => one.args.push({ name: "p_new", default: null }), /now needs p_new/],
    ["another result", ([one]) => Object.assign(one, { result: "void" }), /gave jsonb/],
  ])("%s is named", (_, change, problem) => {
    expect(problemsOf(compareFunctions, released, change)).toMatch(problem);
  });
});

describe("answers", () => {
  const released = { items: [{ count: 1 }], chunks: [{ type: "start" }, { type: "text-delta", delta: "Hi" }] };
  const compareShapes = (old: Json, now: Json) => findLosses(describeShape(old), describeShape(now), { isShape: true });

  describe.each([findLosses, compareShapes])("$name", (compare) => {
    test.each<Case>([
      ["a lost field", ({ items }) => delete items[0].count, /count was/],
      ["another type", ({ items }) => Object.assign(items[0], { count: "1" }), /count was/],
      ["an emptied list", ({ items }) => items.pop(), /items was/],
      ["another text", ({ chunks }) => Object.assign(chunks[1], { delta: "Ho" }), /delta was "Hi"/],
      ["chunks in another order", ({ chunks }) => chunks.reverse(), /type was "start"/],
      ["a repeated chunk", ({ chunks }) => chunks.push(chunks[1]), /chunks was/],
    ])("%s is named", (_, change, problem) => {
      expect(problemsOf(compare, released, change)).toMatch(problem);
    });

    test("a new field and a new type of chunk pass", () => {
      const change = (answer: Json) => Object.assign(answer, { more: 1 }).chunks.splice(1, 0, { type: "start-step" });
      expect(problemsOf(compare, released, change)).toBe("");
    });
  });
});
