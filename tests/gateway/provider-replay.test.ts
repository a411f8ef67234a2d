import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { type Behaviour, type ChatVendor, DEFAULT_MODELS, startFakeProvider } from "../support/fake-provider";
import { world } from "../support/shared-world";

type Recording = {
  provider: ChatVendor;
  protocol?: string;
  status: number;
  headers: Record<string, string>;
  body: string;
  expect: { failure?: string; text?: string; inputTokens?: number; outputTokens?: number };
};

function readFolder(folder: string) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  if (names.length === 0) throw new Error("PROVIDER_RECORDINGS names a folder with no recordings.");
  return names.map((name): [string, Recording] => [name, JSON.parse(readFileSync(join(folder, name), "utf8"))]);
}

async function recordFake(provider: ChatVendor, path: string, behaviour: Behaviour, expect: Recording["expect"]) {
  const fake = await startFakeProvider();
  const response = await fetch(fake.baseUrl(provider) + path, {
    method: "POST",
    headers: { authorization: `Bearer ${fake.issueKey(provider, { behaviour })}` },
    body: JSON.stringify({ model: "any", stream: true }),
  });
  const headers = { "content-type": response.headers.get("content-type") ?? "" };
  const recording: Recording = { provider, status: response.status, headers, body: await response.text(), expect };
  await fake.close();
  return [`the fake ${provider}`, recording] as [string, Recording];
}

const answer = { text: "A recorded answer.", usage: { input: 11, output: 5 } };
const answered = { text: answer.text, inputTokens: 11, outputTokens: 5 };
const recordings = [
  await recordFake("groq", "/chat/completions", answer, answered),
  await recordFake("cohere", "/chat", answer, answered),
  await recordFake("deepseek", "/chat/completions", { fail: "no_credit" }, { failure: "no_credit" }),
  ...(process.env.PROVIDER_RECORDINGS ? readFolder(process.env.PROVIDER_RECORDINGS) : []),
];

test.concurrent.for(recordings)("replays %s", async ([, recording], { expect }) => {
  const { provider, protocol, status, headers, body, expect: wanted } = recording;
  const { owner } = await world.createAgency();
  const { id } = await world.addKey(owner, provider, { behaviour: { raw: { status, headers, body } } });
  const name = protocol === "openai-responses" ? "gpt-5-pro" : DEFAULT_MODELS[provider][0];
  const turn = await owner.chat("Hello", { model: `${provider}/${name}` });
  const events = await world.sql`select * from usage_events where key_id = ${id}`;
  expect([...new Set(events.map((event) => event.outcome))]).toEqual([wanted.failure ?? "ok"]);
  expect(turn.reply).toBe(wanted.text ?? "");
  if (wanted.failure) expect(turn.error).toBeTruthy();
  else
    expect(events).toMatchObject([
      { input_tokens: wanted.inputTokens, output_tokens: wanted.outputTokens, is_estimate: false },
    ]);
});
