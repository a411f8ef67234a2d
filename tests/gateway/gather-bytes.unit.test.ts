import { once } from "node:events";
import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { gatherBytes } from "@/lib/gateway/providers/gather-bytes";
import { joinTexts } from "@/lib/gateway/providers/quirks/join-texts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

/** The first token is the chunk "first". */
function startAnswer() {
  const body = new PassThrough();
  const chunks: string[] = [];
  const reader = gatherBytes(body, { onBytes() {}, mayWait: () => chunks.includes("first") })
    .pipeThrough(new TextDecoderStream())
    .getReader();
  const ended = (async () => {
    for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  })().catch((error) => error.message);
  async function send(...texts: string[]) {
    for (const text of texts) {
      body.write(text);
      await setImmediate();
    }
  }
  return { body, chunks, reader, ended, send };
}

test("nothing waits up to the first token, and what follows it closely comes as one chunk", async () => {
  const { chunks, send } = startAnswer();
  await send("opening", "first", "a", "b");
  expect(chunks).toEqual(["opening", "first"]);
  await vi.advanceTimersByTimeAsync(60);
  expect(chunks).toEqual(["opening", "first", "ab"]);
});

test("a slow model's tokens never wait", async () => {
  const { chunks, send } = startAnswer();
  await send("first");
  await vi.advanceTimersByTimeAsync(60);
  await send("a");
  expect(chunks).toEqual(["first", "a"]);
});

test.each([
  ["ends", (body: PassThrough) => body.end(), undefined],
  ["breaks", (body: PassThrough) => body.destroy(new Error("reset")), "reset"],
])("the last words arrive at once when the answer %s", async (_, end, error) => {
  const { body, chunks, ended, send } = startAnswer();
  await send("first", "a", "b");
  end(body);
  expect(await ended).toBe(error);
  expect(chunks).toEqual(["first", "ab"]);
});

test("a reader that leaves hangs up on the provider", async () => {
  const { body, reader, send } = startAnswer();
  await send("first", "a");
  await Promise.all([once(body, "close"), reader.cancel()]);
  expect(body.destroyed).toBe(true);
});

test("only events that bring nothing but text are joined", () => {
  const event = (delta: object, choice = {}, more = {}) => ({ choices: [{ delta, ...choice }], ...more });
  const apart = [
    event({ content: "c", reasoning_content: "why" }),
    event({ content: "d" }),
    event({ tool_calls: [] }),
    event({ content: "e" }),
    event({ content: "f" }, {}, { usage: { total_tokens: 3 } }),
    event({ content: "g" }),
    event({ content: "h" }, { finish_reason: "stop" }),
    "[DONE]",
  ];
  const joined = joinTexts([event({ content: "a" }), event({ content: "b" }), ...structuredClone(apart)]);
  expect(joined).toEqual([event({ content: "ab" }), ...apart]);
});
