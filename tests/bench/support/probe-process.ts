// Asks an address every 10 ms, and answers each message with the times since the last. It has a process of its own, so
// that sending large files does not delay its clock.
import { setTimeout as sleep } from "node:timers/promises";

let times: number[] = [];
process.on("disconnect", () => process.exit());
process.on("message", () => {
  process.send?.(times);
  times = [];
});

for (;;) {
  const start = performance.now();
  const response = await fetch(process.argv[2] as string);
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  times.push(performance.now() - start);
  await sleep(10);
}
