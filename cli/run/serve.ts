import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { type Job, startWorker, stopJobs } from "@/lib/core/infra/jobs";
import { type Settings, SetupError, settings } from "@/lib/core/infra/settings";
import { startStack } from "@/supabase/embedded/start-stack";
import { ensureBuilt, watchEmbed } from "../commands/build";
import { showStep } from "../steps/show-step.js";
import { type Backend, checkSettings, openBackend } from "./open-backend";
import { PROJECT_ROOT } from "./project-root";
import { surviveDroppedConnections } from "./survive-dropped-connections";
import { signalOf, whenAskedToStop } from "./when-asked-to-stop";

type ServeOptions = {
  mode: "production" | "development";
  /** Runs once the database is ready and before requests are served. Gives the lines to print when they are. */
  prepare(backend: Backend, stop: AbortSignal): Promise<string[]>;
};

/** They bring most of the product's libraries, which a launcher without a worker has no use for. */
const loadJobs = async (): Promise<Job[]> => (await import("@/lib/registry/jobs/list-jobs")).JOBS;

async function requireFreePort({ PORT, LIVERY_BIND }: Settings): Promise<void> {
  const probe = createServer().listen(PORT, LIVERY_BIND);
  try {
    await once(probe, "listening");
    await once(probe.close(), "close");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") throw new SetupError(`Port ${PORT} is in use. Stop what is using it, or set PORT.`);
    throw new SetupError(`Port ${PORT} cannot be opened (${code}). Check PORT and LIVERY_BIND.`);
  }
}

/** The worker and the web server. Resolves once the server listens, or has died trying. */
async function startServing(
  mode: ServeOptions["mode"],
  { dataDir }: Backend,
): Promise<{ exited: Promise<unknown>; server: ChildProcess }> {
  if (settings().SUPABASE_DB_URL && settings().LIVERY_WORKER) await startWorker(await loadJobs());
  // A process of its own, so that the embedded stack's work never delays a token.
  const server = fork(new URL("server-process.ts", import.meta.url), dataDir ? ["--embedded"] : [], {
    cwd: PROJECT_ROOT,
    // Every token leaves short-lived objects behind. With less room for them, V8 collects much more often.
    execArgv: [...process.execArgv, "--min-semi-space-size=32"],
    env: { ...process.env, NODE_ENV: mode },
  });
  const exited = once(server, "exit");
  const isListening = await Promise.race([once(server, "message").then(() => true), exited.then(() => false)]);
  if (!isListening) throw new SetupError("The web server did not start. Its error is above.");
  return { server, exited };
}

async function runUntil(asked: Promise<void>, stop: AbortSignal, { mode, prepare }: ServeOptions): Promise<number> {
  const given = checkSettings();
  await requireFreePort(given);
  if (mode === "production") await ensureBuilt({ stop });
  else watchEmbed();

  surviveDroppedConnections();
  const backend = await showStep("Preparing the database", () => openBackend(startStack), stop);
  try {
    stop.throwIfAborted();
    const greeting = await prepare(backend, stop);
    if (!settings().SUPABASE_DB_URL)
      greeting.push("SUPABASE_DB_URL is not set, so jobs are not retried and scheduled ones do not run.");
    stop.throwIfAborted();
    // A build takes long enough for something else to have taken the port.
    await requireFreePort(given);
    const { server, exited } = await showStep("Starting", () => startServing(mode, backend), stop);
    if (!stop.aborted) console.log(["", ...greeting, ""].join("\n"));

    const fault = await Promise.race([
      asked,
      exited.then(() => "The web server stopped unexpectedly."),
      backend.databaseExited.then(
        () => "PostgreSQL keeps stopping, so Livery is stopping too. See postgres.log in the data folder.",
      ),
    ]);
    console.log(fault ?? "Stopping…");
    server.kill("SIGTERM");
    await exited;
    return fault ? 1 : 0;
  } finally {
    await stopJobs();
    await backend.stop();
  }
}

/** Runs the whole service until it is asked to stop or a part of it dies. Gives the exit code. */
export async function serve(options: ServeOptions): Promise<number> {
  const asked = whenAskedToStop();
  const stop = signalOf(asked);
  try {
    return await runUntil(asked, stop, options);
  } catch (error) {
    // Ctrl-C also reaches a compiler or a server that is starting, whose end is then no fault.
    if (!stop.aborted) throw error;
    console.log("Stopped.");
    return 0;
  }
}
