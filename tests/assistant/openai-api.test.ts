import OpenAI from "openai";
import { describe, expect, onTestFinished, test } from "vitest";
import { arrangeApi, CALLS, CITY, HELLO, MODELS, PIXEL, refusalOf, TOOLS } from "../support/api-scene";
import type { Json } from "../support/client";
import { type Behaviour, type ChatVendor, DEFAULT_MODELS } from "../support/fake-provider";
import { THOUGHT_SIGNATURE } from "../support/fake-provider/refusals/thinking";
import { waitFor } from "../support/livery";
import { openAiAt } from "../support/openai-client";
import { world } from "../support/shared-world";

const showing = (url: string) => [{ role: "user", content: [{ type: "image_url", image_url: { url } }] }];
const never = new Promise<void>(() => {});
const arrange = (vendor?: ChatVendor) => arrangeApi(world, vendor);

describe.each(["openai", "anthropic", "gemini"] as const)("the openai package on %s", (vendor) => {
  test("gets an empty reply when a stop sequence ends it before its first word", async () => {
    const { ask, stream, script, ledger } = await arrange(vendor);
    script({ text: "" }, { text: "" });
    for (const { choices } of [await ask({ stop: "1." }), await stream({ stop: "1." }).finalChatCompletion()])
      expect([choices[0]?.finish_reason, choices[0]?.message.content ?? ""]).toEqual(["stop", ""]);
    expect(await ledger()).toMatchObject([{ outcome: "ok" }, { outcome: "ok" }]);
  });

  test("sends back a call with broken arguments, and gets an empty reply to a tool's result", async () => {
    const { ask, script, calls } = await arrange(vendor);
    script({ text: "" });
    const call = { id: "a", type: "function", function: { name: "weather", arguments: '{"city": Rome}' } };
    const result = { role: "tool", tool_call_id: "a", content: "That is not JSON." };
    const reply = await ask({ tools: TOOLS, messages: [...HELLO, { role: "assistant", tool_calls: [call] }, result] });
    expect([reply.choices[0]?.finish_reason, reply.choices[0]?.message.content ?? ""]).toEqual(["stop", ""]);
    expect(calls()).toHaveLength(1);
    expect(JSON.stringify(calls()[0]?.body)).toMatch(/invalid_json.*Rome/);
  });

  test("lists models, and gets the same reply and bill streamed or not", async () => {
    const { client, model, name, ask, stream, script, ledger, member } = await arrange(vendor);
    const listed = { id: model, object: "model", created: 0, owned_by: name };
    expect((await client.models.list()).data).toContainEqual(listed);
    expect(await client.models.retrieve(model)).toEqual(listed);

    const answer = { text: "One two three", usage: { input: 1000, cached: 400, output: 50, reasoning: 20 } };
    script(answer, answer);
    const plain = await ask();
    const deltas: string[] = [];
    const streamed = await stream({ stream_options: { include_usage: true } })
      .on("content", (delta) => deltas.push(delta))
      .finalChatCompletion();
    expect(deltas).toEqual(["One", " two", " three"]);
    for (const completion of [plain, streamed]) {
      expect(completion).toMatchObject({
        model,
        choices: [{ finish_reason: "stop", message: { role: "assistant", content: answer.text } }],
      });
      expect(completion.usage).toEqual({
        prompt_tokens: 1000,
        completion_tokens: 50,
        total_tokens: 1050,
        prompt_tokens_details: { cached_tokens: 400, cache_write_tokens: 0 },
        completion_tokens_details: { reasoning_tokens: vendor === "anthropic" ? 0 : 20 },
      });
    }
    const rows = await ledger();
    const row = { member_id: member.id, input_tokens: 1000, output_tokens: 50, cost_usd: rows[0]?.cost_usd };
    expect([...rows]).toMatchObject([row, row]);
    expect(Number(row.cost_usd)).toBeGreaterThan(0);
    expect((await stream().finalChatCompletion()).usage).toBeUndefined();
  });

  test.each([false, true])("calls tools in parallel and sends back their results (stream: %s)", async (isStreamed) => {
    const { ask, stream, script, calls } = await arrange(vendor);
    const send = (more: Json): Promise<Json> => (isStreamed ? stream(more).finalChatCompletion() : ask(more));
    script({ toolCalls: CALLS }, { text: "Sunny at noon" }, { toolCalls: CALLS });
    const [{ message, finish_reason }] = (await send({ tools: TOOLS, tool_choice: "required" })).choices;
    expect(finish_reason).toBe("tool_calls");
    expect(
      message.tool_calls.map(({ function: f }: Json) => ({ name: f.name, input: JSON.parse(f.arguments) })),
    ).toEqual(CALLS);
    expect(calls()[0]?.tools).toEqual(["weather", "clock"]);
    expect(JSON.stringify(calls()[0]?.body)).toMatch(/"tool_choice":("required"|\{"type":"any")|"mode":"ANY"/);

    const results = ["sunny", "noon"].map((content, n) => ({
      role: "tool",
      tool_call_id: message.tool_calls[n].id,
      content,
    }));
    const final = await send({ tools: TOOLS, messages: [...HELLO, message, ...results.reverse()] });
    expect(final.choices[0].message.content).toBe("Sunny at noon");
    expect(calls()[1]?.toolResults).toEqual(["sunny", "noon"]);
    expect(JSON.stringify(calls()[1]?.body).includes(THOUGHT_SIGNATURE)).toBe(vendor === "gemini");

    const single = await send({
      tools: TOOLS,
      parallel_tool_calls: false,
      tool_choice: { type: "function", function: { name: "weather" } },
    });
    expect(single.choices[0].message.tool_calls).toHaveLength(1);
  });

  test("passes on instructions after the tenant's prompt, images, JSON formats and sampling", async () => {
    const { owner, ask, script, calls } = await arrange(vendor);
    await owner.must("PUT", "/api/admin/prompt", { prompt: "House rules." });
    const messages = [
      { role: "system", content: "Be brief." },
      ...showing(PIXEL),
      { role: "developer", content: "Be kind." },
      ...HELLO,
    ];
    const reply = await ask({ messages, stop: "END", max_completion_tokens: 1, max_tokens: 9, user: "someone" });
    expect(calls()[0]).toMatchObject({ images: [PIXEL], system: "House rules.\n\nBe brief.\n\nBe kind." });
    expect(JSON.stringify(calls()[0]?.body)).toMatch(/"stop(_sequences|Sequences)?":\["END"\]/);
    expect(reply.choices[0]).toMatchObject({ finish_reason: "length", message: { content: "Echo:" } });
    expect(JSON.stringify(reply)).not.toContain("House rules");

    const shaped = await ask({
      response_format: { type: "json_schema", json_schema: { name: "place", schema: CITY } },
    });
    expect(calls()[1]?.json).toMatchObject(CITY);
    expect(JSON.parse(shaped.choices[0].message.content)).toEqual({ echo: "Hello" });
    script({ text: '```json\n{"a": {"b": "} \\" {"}}\n```' });
    const loose = await ask({ response_format: { type: "json_object" } });
    expect(JSON.parse(loose.choices[0].message.content)).toEqual({ a: { b: '} " {' } });
    expect(calls()[2]?.system).toContain("JSON");
  });

  test("raises the class that fits a provider's failure, and never quotes it", async () => {
    const { ask, stream, script, key } = await arrange(vendor);
    const cases: [Behaviour, Json, number, string][] = [
      [{ fail: "too_long" }, OpenAI.BadRequestError, 400, "context_length_exceeded"],
      [{ fail: "bad_request" }, OpenAI.BadRequestError, 400, "rejected_by_model"],
      [{ fail: "model_not_found" }, OpenAI.NotFoundError, 404, "model_not_found"],
      [{ fail: "rate_limited", retryAfter: 30 }, OpenAI.RateLimitError, 429, "rate_limit_exceeded"],
      [{ fail: "invalid_key" }, OpenAI.InternalServerError, 502, "model_failed"],
    ];
    for (const [behaviour, errorClass, status, code] of cases) {
      for (const isStreamed of [false, true]) {
        script(behaviour);
        const error = await refusalOf(ask({ stream: isStreamed }));
        expect(error).toBeInstanceOf(errorClass);
        expect(error).toMatchObject({ status, code });
        expect(error.headers.get("retry-after")).toBe(status === 429 ? "30" : null);
        expect(JSON.stringify(error.error)).not.toMatch(new RegExp(`${key.slice(-8)}|${vendor}`, "i"));
      }
    }
    script({ fail: "echo_key" });
    expect(JSON.stringify((await refusalOf(ask())).error)).not.toContain(key.slice(-8));
    script({ tokens: 9, breakAfter: 2 });
    let text = "";
    const broken = stream().on("content", (delta) => {
      text += delta;
    });
    expect(await refusalOf(broken.finalChatCompletion())).toBeInstanceOf(OpenAI.APIError);
    expect(text).toBe("word1 word2");
  });
});

describe("a completion", () => {
  test("calls a tool on each provider that speaks chat completions", async () => {
    const { ask, owner } = await arrange();
    for (const vendor of [
      "mistral",
      "groq",
      "together",
      "deepseek",
      "huggingface",
      "azure",
      "openrouter",
      "compatible",
    ] as const) {
      const { key, provider } = await world.addKey(owner, vendor);
      const request = { model: `${provider}/${DEFAULT_MODELS[vendor][0]}`, tools: TOOLS, max_tokens: 99 };
      world.fake.script(key, { toolCalls: CALLS.slice(0, 1) });
      const { message } = (await ask(request)).choices[0];
      expect(message.tool_calls, vendor).toMatchObject([
        { function: { name: "weather", arguments: '{"city":"Zürich"}' } },
      ]);
      await ask({
        ...request,
        messages: [...HELLO, message, { role: "tool", tool_call_id: message.tool_calls[0].id, content: "sunny" }],
      });
      const cap = { [vendor === "azure" ? "max_completion_tokens" : "max_tokens"]: 99 };
      expect(world.fake.requests(key).at(-1), vendor).toMatchObject({ toolResults: ["sunny"], body: cap });
    }
  });

  test("takes sampling settings, and a schema that is not strict", async () => {
    const { ask, calls } = await arrange();
    const settings = { temperature: 0, top_p: 0.5, seed: 7, presence_penalty: 1 };
    await ask({
      ...settings,
      n: 1,
      logprobs: false,
      stop: null,
      response_format: { type: "json_schema", json_schema: { name: "a", schema: CITY } },
    });
    expect(calls()[0]?.body).toMatchObject({ ...settings, response_format: { json_schema: { strict: false } } });
  });

  test("is refused by the name of the parameter at fault, before any provider hears of it", async () => {
    const { ask, calls, member } = await arrange();
    const call = (text: string) => ({
      role: "assistant",
      tool_calls: [{ id: "a", type: "function", function: { name: "clock", arguments: text } }],
    });
    const image = "messages.0.content.0.image_url.url";
    const cases: [Json, string][] = [
      [{ n: 2 }, "n"],
      [{ logprobs: true }, "logprobs"],
      [{ logit_bias: { 1: 5 } }, "logit_bias"],
      [{ functions: [] }, "functions"],
      [{ temprature: 1 }, "temprature"],
      [{ temperature: 3 }, "temperature"],
      [{ messages: [] }, "messages"],
      [{ chat_template_kwargs: { chat_template: "{{ x }}" } }, "chat_template_kwargs.chat_template"],
      [
        { messages: [{ role: "user", content: [{ type: "file", file: { file_data: "SGk=" } }] }] },
        "messages.0.content.0.file.file_data",
      ],
      [{ messages: [{ role: "user", content: [{ type: "input_audio" }] }] }, "messages.0.content"],
      [{ messages: showing("file:///picture.png") }, image],
      [{ messages: showing("data:image/png;base64,%%") }, image],
      [{ messages: [...HELLO, call("{}")] }, "messages.1.tool_calls.0"],
      [{ messages: [...HELLO, { role: "tool", tool_call_id: "b", content: "" }] }, "messages.1.tool_call_id"],
      [{ tool_choice: "required" }, "tool_choice"],
      [{ model: "openai/gpt-5-pro", stop: "END" }, "stop"],
    ];
    for (const [more, param] of cases) {
      const error = await refusalOf(ask(more));
      expect(error, param).toBeInstanceOf(OpenAI.BadRequestError);
      expect(error).toMatchObject({ param, type: "invalid_request_error", message: expect.stringContaining(param) });
    }
    expect((await member.post("/v1/chat/completions", "{")).body.error.type).toBe("invalid_request_error");
    expect(calls()).toEqual([]);
  });

  test("hands an image's address only to a model that takes one, and never fetches it", async () => {
    const { ask, owner, calls, script } = await arrange();
    const url = `https://127.0.0.1:${world.fake.port}/openai/picture.png`;
    const gemini = await world.addKey(owner, "gemini");
    await ask({ messages: showing(url) });
    expect(calls()[0]?.images).toEqual([url]);
    expect((await refusalOf(ask({ model: MODELS.gemini, messages: showing(url) }))).message).toMatch(/^400 .*data URL/);
    await owner.must("PUT", "/api/admin/fallbacks", { models: [MODELS.gemini] });
    script({ fail: "no_credit" });
    expect((await refusalOf(ask({ messages: showing(url) }))).status).toBe(502);
    expect(world.fake.requests(gemini.key).filter(({ kind }) => kind === "chat")).toEqual([]);
  });

  test("keeps display names and fallbacks hidden, and calls other models not found", async () => {
    const { client, ask, owner, model, script } = await arrange();
    for (const unknown of ["nonsense", "no such/thing"])
      expect(await refusalOf(ask({ model: unknown }))).toBeInstanceOf(OpenAI.NotFoundError);
    expect(await refusalOf(client.moderations.create({ input: "a" }))).toMatchObject({
      status: 404,
      code: "unknown_url",
    });
    await world.addKey(owner, "anthropic", { behaviour: { text: "From the stand-in" } });
    await owner.must("PATCH", "/api/admin/models", { allowed: [{ model, displayName: "House" }] });
    await owner.must("PUT", "/api/admin/fallbacks", { models: [MODELS.anthropic] });
    const { data } = await client.models.list();
    script({ fail: "overloaded" });
    const reply = await ask({ model: data[0]?.id });
    expect(reply).toMatchObject({ model: data[0]?.id, choices: [{ message: { content: "From the stand-in" } }] });
    expect(JSON.stringify([data, reply])).not.toMatch(/openai|gpt|anthropic|claude/i);
    expect(await refusalOf(ask())).toMatchObject({ status: 404, code: "model_not_found", param: "model" });
  });

  test("ends with length when the model thinks until its cap", async () => {
    const { ask, script } = await arrange();
    script({ reasoning: "a b c d e" });
    expect(await ask({ max_tokens: 3 })).toMatchObject({
      choices: [{ finish_reason: "length", message: { content: "" } }],
      usage: { completion_tokens: 3 },
    });
  });

  test.each([
    ["in mid-stream", true, 3],
    ["before the first token", true, 0],
    ["without a stream", false, 3],
  ])("stops and is metered when the caller hangs up %s", async (_, stream, tokens) => {
    const { client, model, script, calls, ledger } = await arrange();
    script({ tokens: 50, holdAfter: { tokens, until: never } });
    const hangUp = new AbortController();
    const request = client.chat.completions
      .create({ model, messages: HELLO, stream }, { signal: hangUp.signal })
      .catch(() => {});
    await (stream && tokens ? request : waitFor("the call", () => calls()[0]));
    hangUp.abort();
    await waitFor("the provider's call to end", () => calls()[0]?.aborted);
    const row = await waitFor("the ledger", async () => (await ledger())[0]);
    expect(row.outcome).toBe("stopped");
    expect(row.input_tokens).toBeGreaterThan(0);
  });

  test("meets budgets, and the rate limit that it shares with chat", async () => {
    const { ask, owner, member, calls, made, model } = await arrange();
    expect(await refusalOf(ask({ model: MODELS.gemini }))).toMatchObject({ status: 402, code: "no_provider_key" });
    await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 5, memberId: member.id });
    expect(await refusalOf(ask({ stream: true }))).toMatchObject({
      status: 402,
      code: "budget_exceeded",
      type: "insufficient_quota",
    });
    expect(calls()).toEqual([]);

    const strict = await world.startInstance({ LIVERY_CHAT_RATE_PER_MINUTE: "1" });
    onTestFinished(strict.close);
    await strict.connect(member).chat("Hello");
    const client = openAiAt(strict.connect(owner), made.token);
    const limited = await refusalOf(client.chat.completions.create({ model, messages: HELLO }));
    expect(limited).toBeInstanceOf(OpenAI.RateLimitError);
    expect(Number(limited.headers.get("retry-after"))).toBeGreaterThan(0);
  });
});

describe("an API token", () => {
  test("is stored as a hash, and opens /v1 on its own site and nothing else", async () => {
    const { made, member, owner, ask, id, addMember } = await arrange();
    await ask();
    expect(JSON.stringify(await world.sql`select * from api_tokens where tenant_id = ${id}`)).not.toContain(
      made.token.slice(4, -4),
    );
    const { token, ...listed } = made;
    expect(await owner.must("GET", "/api/tokens")).toEqual([{ ...listed, lastUsedAt: expect.any(String) }]);
    const colleague = await addMember();
    expect(await colleague.must("GET", "/api/tokens")).toEqual([]);
    expect((await colleague.delete(`/api/tokens/${made.id}`)).status).toBe(404);

    for (const path of ["/api/me", "/api/tokens", "/api/usage"])
      expect((await member.withToken(token).get(path)).status).toBe(401);
    for (const client of [
      openAiAt((await world.createAgency()).owner, token),
      openAiAt(owner, `${token}x`),
      openAiAt(owner, "sk-wrong"),
    ])
      expect(await refusalOf(client.models.list())).toBeInstanceOf(OpenAI.AuthenticationError);
    expect((await openAiAt(owner, member.token).models.list()).data).not.toEqual([]);
  });

  type Scene = Awaited<ReturnType<typeof arrange>>;
  test.each<[string, (scene: Scene) => PromiseLike<unknown>, Json]>([
    [
      "an admin revokes it",
      ({ owner, made }) => owner.must("DELETE", `/api/tokens/${made.id}`),
      OpenAI.AuthenticationError,
    ],
    [
      "it expires",
      ({ made }) => world.sql`update api_tokens set expires_at = now() where id = ${made.id}`,
      OpenAI.AuthenticationError,
    ],
    [
      "its member is removed",
      ({ owner, member }) => owner.must("DELETE", `/api/admin/members/${member.id}`),
      OpenAI.AuthenticationError,
    ],
    // In SQL, as from another instance: this one's host cache does not hear of it.
    [
      "the tenant is suspended",
      ({ id }) => world.sql`update tenants set suspension_reason = 'Unpaid' where id = ${id}`,
      OpenAI.PermissionDeniedError,
    ],
  ])("stops working at once when %s", async (_, change, errorClass) => {
    const scene = await arrange();
    await scene.ask();
    await change(scene);
    expect(await refusalOf(scene.ask())).toBeInstanceOf(errorClass);
    expect(await refusalOf(scene.client.models.list())).toBeInstanceOf(errorClass);
  });

  test("spends its own workspace's key, for as long as its member is in it", async () => {
    const { owner, member, model, ledger } = await arrange();
    const { id: workspaceId } = await owner.must("POST", "/api/admin/workspaces", { name: "Client" });
    await world.addKey(owner, "openai", { body: { workspaceId, keyName: "Theirs" } });
    expect((await member.post("/api/tokens", { name: "Early", workspaceId })).status).toBe(403);
    const place = `/api/admin/workspaces/${workspaceId}/members/${member.id}`;
    await owner.must("PUT", place);
    const client = openAiAt(
      owner,
      (await member.must("POST", "/api/tokens", { name: "Client", workspaceId, expiresInDays: 1 })).token,
    );
    await client.chat.completions.create({ model, messages: HELLO });
    expect((await ledger())[0]).toMatchObject({ workspace_id: workspaceId, key_scope: "workspace" });
    await owner.must("DELETE", place);
    expect(await refusalOf(client.models.list())).toBeInstanceOf(OpenAI.PermissionDeniedError);
  });
});
