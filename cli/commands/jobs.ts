import { runJob, startWorker, stopJobs } from "@/lib/core/infra/jobs";
import { drainWork } from "@/lib/core/infra/pending-work";
import { SetupError, settings } from "@/lib/core/infra/settings";
import { JOBS } from "@/lib/registry/jobs/list-jobs";
import { findLockHolder } from "@/supabase/embedded/lock-data-folder";
import { joinStack, type Stack } from "@/supabase/embedded/start-stack";
import { joinDeployment } from "../run/find-deployment";
import { type Backend, openBackend } from "../run/open-backend";
import { whenAskedToStop } from "../run/when-asked-to-stop";

/** A worker that started the stack would keep the server from starting. */
async function joinServer(dataDir: string): Promise<Stack> {
  if ((await findLockHolder(dataDir))?.databaseUrl) return joinStack(dataDir);
  throw new SetupError(`Livery is not running on ${dataDir}. Start it before the worker, or set SUPABASE_URL.`);
}

async function withBackend(
  getStack: (dataDir: string) => Promise<Stack>,
  work: (backend: Backend) => Promise<void>,
): Promise<number> {
  const backend = await openBackend(getStack);
  try {
    await work(backend);
    return 0;
  } finally {
    await drainWork(10_000);
    await stopJobs();
    await backend.stop();
  }
}

export function worker(): Promise<number> {
  const asked = whenAskedToStop();
  return withBackend(joinServer, async ({ databaseExited }) => {
    if (!settings().SUPABASE_DB_URL) throw new SetupError("A worker needs SUPABASE_DB_URL.");
    await startWorker(JOBS);
    console.log("The worker is running.");
    const isAlone = await Promise.race([asked, databaseExited.then(() => true)]);
    if (isAlone) throw new SetupError("The embedded stack has stopped. Start the worker again once Livery is running.");
  });
}

export async function jobs([action, name]: string[]): Promise<number> {
  const scheduled = JOBS.filter(({ cron }) => cron);
  const job = action === "run" ? scheduled.find((candidate) => candidate.name === name) : undefined;
  if (job) return withBackend(joinDeployment, () => runJob(job, {}));
  console.error(`Use \`jobs run <name>\`, with one of: ${scheduled.map((candidate) => candidate.name).join(", ")}`);
  return 2;
}
