import { spawn } from "node:child_process";
import { findFreePort } from "@/supabase/embedded/listen-on-loopback";
import { capture, cleanEnv, type Env, waitFor } from "../../support/livery";

type Options = { cwd: string; env?: Env };

/** Runs Node in production mode, with none of the developer's settings, until it ends or `cleanup` runs. */
export function runNode(cleanup: AsyncDisposableStack, args: string[], { cwd, env }: Options) {
  const settings = { ...cleanEnv(), NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", ...env } as const;
  return cleanup.adopt(capture(spawn(process.execPath, args, { cwd, env: settings })), async ({ child, exited }) => {
    child.kill("SIGKILL");
    await exited;
  });
}

/** For servers that take `--port=` and print "Ready". */
export async function startServer(cleanup: AsyncDisposableStack, args: string[], options: Options) {
  const port = await findFreePort();
  const { child, output } = runNode(cleanup, [...args, `--port=${port}`], options);
  await waitFor("a server to start", () => {
    if (child.exitCode !== null) throw new Error(`The server did not start:\n${output()}`);
    return output().includes("Ready");
  });
  return { port, pid: child.pid as number };
}
