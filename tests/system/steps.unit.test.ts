import { spawn } from "node:child_process";
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { quoteFailure, runLogged } from "@/cli/steps/run-logged.js";
import { capture, makeDataDir, waitFor } from "../support/livery";

const folder = makeDataDir();
afterAll(() => rmSync(folder, { recursive: true }));

const node = (code: string): [string, ...string[]] => [process.execPath, "--eval", code];

test("a failed program is quoted from its first error, without libraries' frames, and nothing runs after it", async () => {
  const log = join(folder, "failed.log");
  const failing = `
    for (let route = 0; route < 200; route++) console.log("route", route);
    console.error("\\x1b[31mError\\x1b[39m: page.tsx has a stray brace\\n    at parse (node_modules/next/parse.js:1:1)");
    process.exitCode = 1;`;
  expect(await runLogged([node(failing), node("console.log('went on')")], { log })).toBe(false);
  expect(quoteFailure(log)).toBe(`  Error: page.tsx has a stray brace\n\nThe whole log is in ${log}`);
  expect(readFileSync(log, "utf8")).toMatch(/^route 0\n.*parse\.js:1:1\)\n$/s);
  expect(statSync(log).mode & 0o777).toBe(0o600);
});

test("a program that is killed, as for lack of memory, is said to have been", async () => {
  const log = join(folder, "killed.log");
  expect(await runLogged([node("process.kill(process.pid, 'SIGKILL')")], { log })).toBe(false);
  expect(quoteFailure(log)).toContain("it was killed");
});

test("a stop ends the program that is running", async () => {
  const [log, stopping] = [join(folder, "stopped.log"), new AbortController()];
  const endless = node("console.log(process.pid); setInterval(() => {}, 1000)");
  const result = runLogged([endless], { log, stop: stopping.signal });
  const pid = await waitFor("the program", () => Number.parseInt(readFileSync(log, "utf8"), 10));
  stopping.abort();
  expect(await result).toBe(false);
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});

test.each([
  ["a pipe", false, {}, "Building…\n"],
  ["a dumb terminal", true, { TERM: "dumb" }, "Building…\n"],
  ["a terminal", true, {}, expect.stringContaining("\r\x1b[32m✓\x1b[39m Building \x1b[90m")],
  ["a terminal with NO_COLOR", true, { NO_COLOR: "1" }, expect.stringMatching(/\r✓ Building \d+ s.\[K\n$/)],
])("a step in %s", async (_, isTTY, env, shown) => {
  const code = `
    process.stderr.isTTY = ${isTTY};
    const { showStep } = await import("./cli/steps/show-step.js");
    await showStep("Building", async () => {});`;
  const options = { cwd: PROJECT_ROOT, env: env as NodeJS.ProcessEnv };
  const { output } = await capture(spawn(process.execPath, ["--input-type=module", "--eval", code], options)).exited;
  expect(output).toEqual(shown);
});
