import { expect, test } from "vitest";
import { type Behaviour, type ChatVendor, DEFAULT_MODELS, type KeyOptions } from "../support/fake-provider";
import { runCli } from "../support/livery";
import { world } from "../support/shared-world";

const doctor = (...args: string[]) => runCli(["doctor", ...args], world.livery.env).exited;
const CALLS_TOOL = { reasoning: "Let me see", toolCalls: [{ name: "get_opening_hours", input: { day: "Monday" } }] };

test("doctor --live tries each key's default model, and says what it saw", async () => {
  const { owner, slug, id } = await world.createAgency();
  const keys: string[] = [];
  async function add(vendor: ChatVendor, keyName: string, script: Behaviour[], options: KeyOptions = {}) {
    const { key } = await world.addKey(owner, vendor, {
      ...options,
      body: { keyName, validate: vendor === "compatible" },
    });
    world.fake.script(key, ...script);
    keys.push(key);
  }
  const vendors = Object.keys(DEFAULT_MODELS) as ChatVendor[];
  for (const vendor of vendors) await add(vendor, "Good", [{ usage: { input: 12, output: 3 } }, CALLS_TOOL]);
  await add("openai", "Broke", [{ fail: "echo_key" }]);
  await add("anthropic", "Second step", [{}, CALLS_TOOL, { fail: "server_error" }]);
  const uncounted = 'data: {"choices":[{"delta":{"content":"Hi"}}]}\n\ndata: [DONE]\n\n';
  await add("compatible", "Plain", [{ raw: { status: 200, body: uncounted } }]);

  const before = world.fake.requests().length;
  expect((await doctor()).output).not.toContain("Live");
  expect(world.fake.requests()).toHaveLength(before);

  const { code, output } = await doctor("--live", "--agency", slug);
  const lines = output.split("\n").filter((line) => /^\w+ +Live/.test(line));
  const good =
    /^ok .* It replied, and counted \d+ tokens in and \d+ out. It called a tool and took the result.( It has no list price.)?$/;
  expect(lines).toEqual([
    ...vendors.map(() => expect.stringMatching(good)),
    expect.stringMatching(
      new RegExp(`^FAULT .*${slug}, tenant key …${keys.at(-3)?.slice(-4)}, openai/gpt-6-luna: No reply`),
    ),
    expect.stringMatching(/^FAULT .*did not take the result: Anthropic is overloaded/),
    expect.stringMatching(/^note .*It reported no usage.*It did not call the tool/),
  ]);
  expect([code, keys.filter((key) => output.includes(key.slice(-12)))]).toEqual([1, []]);
  const [ledger] =
    await world.sql`select count(*)::int from usage_events where tenant_id = ${id} and member_id is null`;
  expect(ledger).toEqual({ count: vendors.length * 3 + 1 + 3 + 2 });
});

test("doctor names a slug or a flag that it does not know", async () => {
  const [slug, flag] = await Promise.all([doctor("--live", "--agency", "nobody"), doctor("--alive")]);
  expect(slug).toMatchObject({ code: 1, output: expect.stringContaining('no active agency with the slug "nobody"') });
  expect(flag).toMatchObject({ code: 2, output: expect.stringContaining("--live") });
});
