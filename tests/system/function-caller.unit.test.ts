import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { ANSWER_MS } from "@/lib/core/infra/supabase";
import { listenOnLoopback } from "@/supabase/embedded/listen-on-loopback";
import { openFunctionCaller } from "@/supabase/embedded/open-function-caller";

test("a frozen database fails each call in time, also those that wait for a connection", async () => {
  const frozen = createServer((socket) => socket.resume());
  const functions = openFunctionCaller(`postgres://nobody@127.0.0.1:${await listenOnLoopback(frozen)}/postgres`);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(async () => {
    const closed = functions.close();
    await vi.advanceTimersByTimeAsync(2000);
    vi.useRealTimers();
    await closed;
    frozen.close();
  });

  const statuses: number[] = [];
  for (let sent = 0; sent < 50; sent++)
    void functions.call("any", "{}", {}).then(({ status }) => statuses.push(status));
  await vi.advanceTimersByTimeAsync(ANSWER_MS - 1);
  expect(statuses).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  expect(statuses).toEqual(Array(50).fill(503));
});
