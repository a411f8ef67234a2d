// An agency with one key, and a member's token for /v1.
import { expect } from "vitest";
import type { Json } from "./client";
import { type Behaviour, type ChatVendor, DEFAULT_MODELS, type KeyOptions } from "./fake-provider";
import { openAiAt } from "./openai-client";
import type { World } from "./world";

export const MODELS = {
  openai: "openai/gpt-4.1-mini",
  anthropic: "anthropic/claude-sonnet-5",
  gemini: "gemini/gemini-3.5-flash",
};
export const HELLO = [{ role: "user" as const, content: "Hello" }];
export const PIXEL =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
export const CITY = { type: "object", properties: { city: { type: "string" } }, required: ["city"] };
export const TOOLS = [
  { type: "function" as const, function: { name: "weather", parameters: CITY } },
  { type: "function" as const, function: { name: "clock" } },
];
export const CALLS = [
  { name: "weather", input: { city: "Zürich" } },
  { name: "clock", input: {} },
];

/** `name` is the model's, at that vendor. */
export async function arrangeApi(world: World, vendor: ChatVendor = "openai", name?: string, options: KeyOptions = {}) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const { key, provider } = await world.addKey(owner, vendor, {
    ...(vendor === "azure" && name && { models: [name] }),
    ...options,
  });
  const member = await agency.addMember();
  const made = await member.must("POST", "/api/tokens", { name: "Test" });
  const client = openAiAt(owner, made.token);
  const usual = (MODELS as Record<string, string>)[vendor] ?? `${provider}/${DEFAULT_MODELS[vendor][0]}`;
  const model = name ? `${provider}/${name}` : usual;
  return {
    ...agency,
    key,
    member,
    made,
    client,
    model,
    ask: (more: Json = {}): Promise<Json> => client.chat.completions.create({ model, messages: HELLO, ...more }),
    stream: (more: Json = {}) => client.chat.completions.stream({ model, messages: HELLO, ...more }),
    chat: (text = "Hello", id?: string) => member.chat(text, { model, id }),
    script: (...behaviours: Behaviour[]) => world.fake.script(key, ...behaviours),
    calls: () => world.fake.requests(key).filter(({ kind }) => kind !== "models"),
    ledger: () =>
      world.sql`select * from usage_events where tenant_id = ${agency.id} order by created_at, outcome = 'ok'`,
  };
}

export async function refusalOf(request: PromiseLike<unknown>): Promise<Json> {
  return request.then(
    () => expect.fail("It was not refused."),
    (error) => error,
  );
}
