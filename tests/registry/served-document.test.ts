import { describe, expect, onTestFinished, test } from "vitest";
import { listRoutes } from "../isolation/list-surface";
import type { Json } from "../support/client";
import { callDocumented, nameSchema, needsParameter } from "../support/openapi";
import { world } from "../support/shared-world";
import { PASSWORD } from "../support/world";

describe("the OpenAPI document", () => {
  const listOperations = (document: Json) =>
    Object.entries<Json>(document.paths).flatMap(([path, item]) =>
      Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`),
    );

  test("covers every route, and each of its references leads somewhere", async () => {
    const showSummaries = (summaries: boolean) => world.operator.must("PATCH", "/api/admin/features", { summaries });
    await showSummaries(true);
    onTestFinished(() => showSummaries(false));
    const { body, text } = await world.operator.get("/api/openapi.json");
    const routes = listRoutes().filter((route) => !route.includes("...unknown"));
    expect(listOperations(body).sort()).toEqual(routes.map((route) => route.replace(/\[+\.*(\w+)\]+/g, "{$1}")).sort());
    for (const [, pointer = ""] of text.matchAll(/"\$ref":"#\/([^"]+)"/g))
      expect(body, pointer).toHaveProperty(pointer.split("/"));
    const ids = [...text.matchAll(/"operationId":"(\w+)"/g)].map(([, id]) => id);
    expect(new Set(ids).size).toBe(routes.length);
    expect(body.paths["/api/admin/fallbacks"].put).toMatchObject({
      "x-access": "admin",
      responses: { 401: {}, 403: {} },
    });
    expect(body.components.schemas.putAdminFallbacksBody.properties.models).toMatchObject({
      type: "array",
      maxItems: 8,
    });
  });

  test("calls a route open only if a stranger is not asked for a credential", async () => {
    const { stranger } = await world.createAgency({ plan: "unlimited" });
    const { body: document } = await stranger.get("/api/openapi.json");
    for (const route of listOperations(document)) {
      const [method = "", path = ""] = route.split(" ");
      const { security } = document.paths[path][method.toLowerCase()];
      for (const scheme of security.flatMap(Object.keys))
        expect(document.components.securitySchemes).toHaveProperty([scheme]);
      if (security.length > 0) continue;
      const body = method === "GET" ? undefined : { currentPassword: PASSWORD, password: PASSWORD };
      expect((await stranger.send(method, path, body)).status, route).not.toBe(401);
    }
    expect(document.paths["/api/auth/refresh"].post.security).toEqual([{ sessionCookie: [] }]);
    expect(document.paths["/api/cron/{job}"].get.security).toEqual([{ cronSecret: [] }]);
  });

  test("carries the tenant's name, and schemas that real answers fit", async () => {
    const { owner, stranger, name, addMember } = await world.createAgency({ plan: "unlimited" });
    await world.addKey(owner);
    await (await addMember()).must("POST", "/api/tokens", { name: "Test" });
    const model = "openai/gpt-4.1-mini";
    const { body: document, text } = await stranger.get("/api/openapi.json");
    expect(document).toMatchObject({ info: { title: `${name} API` }, servers: [{ url: owner.origin }] });
    expect(text).not.toMatch(/livery|\/api\/operator/i);

    const { id } = await owner.chat("Hello");
    const key = { provider: "groq", key: world.fake.issueKey("groq") };
    const { id: keyId } = await world.addKey(owner, "mistral");
    const requests: [string, unknown?, string?][] = [
      ["POST /api/auth/sign-in", { email: owner.email, password: PASSWORD }],
      ["POST /api/chat/{id}/stop", undefined, id],
      ["GET /api/conversations/{id}", undefined, id],
      ["PUT /api/provider-keys/{provider}", { apiKey: world.fake.issueKey("openai") }, "openai"],
      ["POST /api/provider-keys/{provider}/validate", undefined, "openai"],
      ["POST /api/api-keys", key],
      ["PATCH /api/admin/api-keys/{id}", { keyName: "Renamed" }, keyId],
      ["PUT /api/admin/fallbacks", { models: [model] }],
      ["PATCH /api/admin/branding", { name: "Renamed" }],
      ["POST /api/admin/domains", { hostname: "chat.documented.test" }],
      ["POST /v1/chat/completions", { model, messages: [{ role: "user", content: "Hello" }] }],
      ["POST /v1/responses", { model, input: "Hello" }],
      ["POST /v1/embeddings", { model: "openai/text-embedding-3-small", input: "Hello" }],
      ...listOperations(document).flatMap((route): [string][] =>
        /^GET (?!\/api\/visitor$)/.test(route) && !needsParameter(document, route) && nameSchema(document, route)
          ? [[route]]
          : [],
      ),
    ];
    for (const [route, body, param] of requests) await callDocumented(document, owner, route, body, param);
  });
});
