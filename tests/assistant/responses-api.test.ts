import { PDFDocument } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { arrangeApi, CALLS, CITY, PIXEL, refusalOf } from "../support/api-scene";
import type { Json } from "../support/client";
import type { ChatVendor } from "../support/fake-provider";
import { world } from "../support/shared-world";

async function arrange(vendor: ChatVendor = "anthropic", name?: string) {
  const scene = await arrangeApi(world, vendor, name);
  const create = (more: Json = {}): Promise<Json> =>
    scene.client.responses.create({ model: scene.model, input: "Hello", ...more });
  return {
    ...scene,
    create,
    events: async (more: Json = {}): Promise<Json[]> => Array.fromAsync(await create({ ...more, stream: true })),
  };
}

async function makePdf(text: string) {
  const pdf = await PDFDocument.create();
  pdf.addPage().drawText(text);
  return pdf.saveAsBase64({ dataUri: true });
}

describe("a response", () => {
  test("streams OpenAI's events in order, and ends as the plain answer does", async () => {
    const { create, events, script, model } = await arrange();
    const answer = {
      reasoning: "Hm",
      text: "One",
      toolCalls: CALLS.slice(1),
      usage: { input: 100, cached: 40, output: 9 },
    };
    script(answer, answer);
    const tools = [{ type: "function", name: "clock" }];
    const streamed = await events({ tools });
    expect(streamed.map(({ type }) => type.replace("response.", ""))).toEqual(
      `created in_progress
      output_item.added reasoning_summary_part.added reasoning_summary_text.delta reasoning_summary_text.done reasoning_summary_part.done output_item.done
      output_item.added content_part.added output_text.delta output_text.done content_part.done output_item.done
      output_item.added function_call_arguments.delta function_call_arguments.done output_item.done completed`.split(
        /\s+/,
      ),
    );
    expect(streamed.map(({ sequence_number }) => sequence_number)).toEqual([...streamed.keys()]);
    expect(streamed[0].response).toMatchObject({ model, status: "in_progress", output: [] });
    for (const response of [streamed.at(-1).response, await create({ tools })]) {
      expect(response).toMatchObject({
        model,
        status: "completed",
        store: false,
        output: [
          { type: "reasoning", summary: [{ text: "Hm" }] },
          { type: "message", status: "completed", content: [{ type: "output_text", text: "One" }] },
          { type: "function_call", status: "completed", name: "clock", arguments: "{}" },
        ],
        usage: { input_tokens: 100, input_tokens_details: { cached_tokens: 40 }, output_tokens: 9, total_tokens: 109 },
      });
    }
  });

  test("takes instructions after the tenant's prompt, an image, a schema, and what n8n and Codex add", async () => {
    const { create, calls, owner } = await arrange();
    await owner.must("PUT", "/api/admin/prompt", { prompt: "House rules." });
    const content = [
      { type: "input_text", text: "Where?" },
      { type: "input_image", image_url: PIXEL, detail: "auto" },
    ];
    const response = await create({
      instructions: "Be brief.",
      input: [
        { type: "message", role: "developer", content: "Be kind." },
        { role: "user", content },
      ],
      text: { format: { type: "json_schema", name: "place", schema: CITY, strict: false }, verbosity: "low" },
      tools: [{ type: "function", name: "weather", parameters: CITY, strict: null }],
      ...{
        store: true,
        include: ["reasoning.encrypted_content"],
        prompt_cache_key: "k",
        client_metadata: {},
        top_logprobs: 0,
      },
    });
    expect(calls()[0]).toMatchObject({ system: "House rules.\n\nBe brief.\n\nBe kind.", images: [PIXEL], json: CITY });
    expect(JSON.parse(response.output_text)).toEqual({ echo: "Where?" });
    expect(JSON.stringify(response)).not.toContain("House rules");
  });

  test("shows the model an image that a tool gave", async () => {
    const { create, calls } = await arrange();
    const call = { type: "function_call", call_id: "a", name: "look", arguments: "{}" };
    const output = [
      { type: "input_text", text: "A dot" },
      { type: "input_image", image_url: PIXEL },
    ];
    await create({
      input: [{ role: "user", content: "Look" }, call, { type: "function_call_output", call_id: "a", output }],
    });
    expect(calls()).toMatchObject([{ toolResults: ["A dot"], images: [PIXEL] }]);
  });

  test("is incomplete at its cap, a status if it fails at once, and failed if it breaks off", async () => {
    const { create, events, script, member, model } = await arrange();
    script({ tokens: 9 }, { tokens: 9 }, { fail: "too_long" }, { tokens: 9, breakAfter: 2 });
    const incomplete = { status: "incomplete", incomplete_details: { reason: "max_output_tokens" } };
    expect(await create({ max_output_tokens: 2 })).toMatchObject({ ...incomplete, output_text: "word1 word2" });
    expect((await events({ max_output_tokens: 2 })).at(-1)).toMatchObject({
      type: "response.incomplete",
      response: incomplete,
    });
    expect(await refusalOf(events())).toMatchObject({ status: 400, code: "context_length_exceeded", param: "input" });
    const { text } = await member.post("/v1/responses", { model, input: "Hello", stream: true });
    expect(text.match(/^event: .*/gm)?.slice(-2)).toEqual(["event: error", "event: response.failed"]);
  });

  test("that needs stored state is a 400 that says so", async () => {
    const { create, client, calls } = await arrange();
    const cases: [Json, string][] = [
      [{ previous_response_id: "resp_1" }, "previous_response_id"],
      [{ conversation: "conv_1" }, "conversation"],
      [{ prompt: { id: "pmpt_1" } }, "prompt"],
      [{ background: true }, "background"],
      [{ input: [{ type: "item_reference", id: "msg_1" }] }, "input.0"],
      [
        { input: [{ role: "user", content: [{ type: "input_file", file_id: "file_1" }] }] },
        "input.0.content.0.file_data",
      ],
    ];
    const stateless = { status: 400, message: expect.stringContaining("needs stored state") };
    for (const [more, param] of cases)
      expect(await refusalOf(create(more)), param).toMatchObject({ ...stateless, param });
    expect(await refusalOf(client.responses.retrieve("resp_1"))).toMatchObject(stateless);
    expect(await refusalOf(client.conversations.create())).toMatchObject(stateless);
    expect(calls()).toEqual([]);
  });

  test("is refused by the name of the parameter at fault", async () => {
    const { create } = await arrange();
    const cases: [Json, string][] = [
      [{ input: [] }, "input"],
      [{ input: [{ role: "user", content: Array(300_000).fill(1) }] }, "input.0.content.0"],
      [{ tools: [{ type: "web_search" }] }, "tools.0.type"],
      [{ input: [{ type: "computer_call" }] }, "input.0.type"],
      [{ input: [{ type: "function_call", call_id: "a", name: "clock", arguments: "{}" }] }, "input.0"],
      [{ input: [{ type: "function_call_output", call_id: "a", output: "noon" }] }, "input.0.call_id"],
      [{ max_tokens: 5 }, "max_tokens"],
    ];
    for (const [more, param] of cases)
      expect(await refusalOf(create(more)), param).toMatchObject({ status: 400, param });
  });
});

describe("a PDF", () => {
  const asPart = (file_data: string) => [
    { role: "user", content: [{ type: "file", file: { filename: "bill.pdf", file_data } }] },
  ];

  test.each(["openai", "anthropic", "gemini", "openrouter"] as const)("goes to %s as it is", async (vendor) => {
    const { ask, create, calls } = await arrange(vendor);
    const file_data = await makePdf("Total 250");
    await ask({ messages: asPart(file_data) });
    await create({ input: [{ role: "user", content: [{ type: "input_file", filename: "bill.pdf", file_data }] }] });
    expect(calls().map(({ pdfs }) => pdfs)).toEqual([[file_data], [file_data]]);
  });

  test("goes to any other model as its text, and a scan or a damaged one is refused", async () => {
    const { ask, calls } = await arrange("groq");
    await ask({ messages: asPart(await makePdf("Total 250")) });
    expect(calls()[0]?.messages).toEqual([{ role: "user", text: '<file name="bill.pdf">\nTotal 250\n</file>' }]);
    expect((await refusalOf(ask({ messages: asPart(await makePdf(" ")) }))).message).toMatch(/^400 .*is a scan/);
    expect((await refusalOf(ask({ messages: asPart(btoa("%PDF-1.7 and no more")) }))).message).toMatch(
      /^400 .*damaged/,
    );
  });

  test("counts against a budget by its pages, not its bytes", async () => {
    const { ask, owner } = await arrange();
    const pdf = await PDFDocument.load(await makePdf("Total 250"));
    await pdf.attach(crypto.getRandomValues(new Uint8Array(60_000)), "scan.bin");
    const messages = asPart(await pdf.saveAsBase64({ dataUri: true }));
    await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 5000 });
    expect(await refusalOf(ask({ messages }))).toMatchObject({ code: "budget_exceeded" });
    await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 10_000 });
    expect((await ask({ messages })).choices[0].finish_reason).toBe("stop");
  });
});

test("a bare name finds the one model that has it, and never what a display name hides", async () => {
  const { ask, owner, client } = await arrange("groq");
  await world.addKey(owner, "huggingface");
  const name = "meta-llama/Llama-3.3-70B-Instruct";
  expect((await ask({ model: name })).model).toBe(`huggingface/${name}`);
  expect((await client.models.retrieve("llama-3.3-70b-versatile")).id).toBe("groq/llama-3.3-70b-versatile");
  await world.addKey(owner, "compatible", { models: [name] });
  expect((await refusalOf(ask({ model: name }))).message).toMatch(/^404 More than one model .*huggingface\//);

  const allowed = [{ model: `huggingface/${name}` }, { model: "groq/llama-3.3-70b-versatile", displayName: "House" }];
  await owner.must("PATCH", "/api/admin/models", { allowed });
  expect((await ask({ model: name })).model).toBe(`huggingface/${name}`);
  for (const model of ["house", "House"]) expect((await ask({ model })).model).toBe("model/house");
  expect(await refusalOf(ask({ model: "llama-3.3-70b-versatile" }))).toMatchObject({
    status: 404,
    code: "model_not_found",
  });
});
