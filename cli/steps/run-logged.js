import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";

/** npm can hang for good when it is stopped while it unpacks. */
const PATIENCE_MS = 3000;
const SHOWN_LINES = 40;
const SHOWN_COLUMNS = 300;

/**
 * Runs programs one after another until one fails, and says whether all succeeded.
 * @param {[program: string, ...args: string[]][]} commands
 * @param {import("node:child_process").SpawnOptions & { log?: string, stop?: AbortSignal }} options
 *   What they print replaces the file `log`, or is shown if there is none. `stop` ends the one that is running.
 * @returns {Promise<boolean>}
 */
export async function runLogged(commands, { log, stop, ...options }) {
  if (log) mkdirSync(dirname(log), { recursive: true });
  const output = log ? openSync(log, "w", 0o600) : "inherit";
  try {
    for (const [program, ...args] of commands) {
      if (stop?.aborted) return false;
      const child = spawn(program, args, { ...options, stdio: ["ignore", output, output] });
      stop?.addEventListener("abort", () => {
        child.kill();
        setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS).unref();
      });
      const [code, signal] = await once(child, "exit");
      // A program that is killed cannot say so itself.
      if (signal === "SIGKILL" && !stop?.aborted)
        writeSync(output === "inherit" ? 2 : output, "\nError: it was killed, perhaps for lack of memory.\n");
      if (code !== 0) return false;
    }
    return true;
  } finally {
    if (output !== "inherit") closeSync(output);
  }
}

/**
 * The part of a log that says what went wrong: from its first error on, or else its end.
 * @param {string} log
 * @returns {string}
 */
export function quoteFailure(log) {
  const lines = stripVTControlCharacters(readFileSync(log, "utf8"))
    .trimEnd()
    .split("\n")
    .filter((line) => !/^\s+at .*(node_modules|node:|<unknown>|ignore-listed)/.test(line));
  const first = lines.findIndex((line) => /\berror\b/i.test(line));
  const telling = first < 0 ? lines.slice(-SHOWN_LINES) : lines.slice(first, first + SHOWN_LINES);
  return [...telling.map((line) => `  ${line.slice(0, SHOWN_COLUMNS)}`), "", `The whole log is in ${log}`].join("\n");
}
