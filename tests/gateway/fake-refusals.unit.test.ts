// Each request here is one that a vendor is known to refuse. Were the fake to take it, other tests would prove nothing.
import { afterAll, expect, test } from "vitest";
import { type ChatVendor, startFakeProvider } from "../support/fake-provider";

const fake = await startFakeProvider();
afterAll(() => fake.close());

const say = (role: string, content: unknown = "Hi") => ({ role, content });
const [system, user] = [say("system"), say("user")];
const call = { role: "assistant", tool_calls: [{ id: "abcdefghi", type: "function", function: { name: "clock" } }] };
const step = [user, call, { ...say("tool"), tool_call_id: "abcdefghi" }];
const tools = [{ type: "function", function: { name: "clock" } }];
const bedrockUser = say("user", [{ text: "Hi" }]);
const mark = { type: "text", text: "Hi", cache_control: { type: "ephemeral" } };
const [CHAT, CLAUDE] = ["/chat/completions", "/model/us.anthropic.claude-haiku-4-5/converse-stream"];

test.each<[ChatVendor, string, object, string]>([
  ["openai", CHAT, { model: "gpt-5-pro" }, "only supported in v1/responses"],
  ["openai", CHAT, { model: "gpt-6-astra", tools, reasoning_effort: "none" }, "Function tools"],
  ["openai", CHAT, { model: "gpt-6-luna", tools, reasoning_effort: "low" }, "Function tools"],
  ["openai", CHAT, { model: "gpt-5", max_tokens: 9 }, "max_completion_tokens"],
  ["openai", CHAT, { model: "gpt-4.1", top_k: 9 }, "top_k"],
  ["openai", "/responses", { model: "gpt-5", temperature: 0 }, "temperature"],
  ["openai", "/responses", { model: "gpt-5", max_output_tokens: 5 }, "below minimum"],
  ["openai", "/responses", { model: "gpt-5", reasoning: { summary: "detailed" } }, "must be verified"],
  ["openai", "/responses", { messages: null, store: false, input: [{ type: "item_reference" }] }, "not persisted"],
  ["compatible", CHAT, { model: "qwen3:8b", messages: [system, system, user] }, "at the beginning"],
  ["compatible", CHAT, { model: "gemma3:4b", messages: [system, system, user] }, "must alternate"],
  ["compatible", CHAT, { model: "mistral-small", messages: [user, user] }, "must alternate"],
  ["compatible", CHAT, { model: "gemini-3.5-flash", messages: step }, "thought_signature"],
  ["mistral", CHAT, { messages: [...step, user] }, "after role 'tool'"],
  ["deepseek", CHAT, { messages: step }, "reasoning_content"],
  ["openrouter", CHAT, { model: "google/gemini-3.5-flash", messages: step }, "reasoning details"],
  ["anthropic", "/messages", { messages: [] }, "at least one message"],
  ["anthropic", "/messages", { model: "claude", messages: [say("user", Array(5).fill(mark))] }, "maximum of 4"],
  [
    "anthropic",
    "/messages",
    { messages: [user, say("assistant", [{ type: "thinking", signature: "x" }])] },
    "signature",
  ],
  ["gemini", "/models/gemini-3.5-flash:streamGenerateContent", { messages: null }, "contents is not specified"],
  ["cohere", "/chat", { messages: [say("user", "")] }, "at least 1 token"],
  ["bedrock", CLAUDE, { messages: [] }, "must start with a user message"],
  ["bedrock", CLAUDE, { messages: [bedrockUser], inferenceConfig: { temperature: 1, topP: 1 } }, "cannot both"],
  ["bedrock", CLAUDE, { messages: [bedrockUser], inferenceConfig: { maxTokens: 99_000 } }, "model limit"],
  ["bedrock", CLAUDE, { messages: [say("user", [{ toolResult: {} }])] }, "toolConfig"],
])("%s refuses at %s %j", async (vendor, path, body, words) => {
  const key = fake.issueKey(vendor);
  const response = await fetch(fake.baseUrl(vendor) + path, {
    method: "POST",
    headers: {
      authorization: `Bearer ${key}`,
      "x-api-key": key,
      "x-goog-api-key": key,
      "anthropic-version": "2023-06-01",
    },
    body: JSON.stringify({ model: "any", stream: true, messages: [user], ...body }),
  });
  expect([response.ok, await response.text()]).toEqual([false, expect.stringContaining(words)]);
});
