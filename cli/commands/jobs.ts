import { runJob, startWorker, stopJobs } from "@/lib/infra/jobs";
import { drainWork } from "@/lib/infra/pending-work";
import { SetupError, settings } from "@/lib/infra/settings";
import { JOBS } from "@/lib/jobs/list-jobs";
import { joinStack } from "@/supabase/embedded/start-stack";
import { openBackend } from "../run/open-backend";
import { whenAskedToStop } from "../run/serve";

async function withBackend(work: () => Promise<void>): Promise<number> {
  const backend = await openBackend(joinStack);
  try {
    await work();
    return 0;
  } finally {
    await drainWork(10_000);
    await stopJobs();
    await backend.stop();
  }
}

export function worker(): Promise<number> {
  const asked = whenAskedToStop();
  return withBackend(async () => {
    if (!settings().SUPABASE_DB_URL) throw new SetupError("A worker needs SUPABASE_DB_URL.");
    await startWorker(JOBS);
    console.log("The worker is running.");
    await asked;
  });
}

export async function jobs([action, name]: string[]): Promise<number> {
  const scheduled = JOBS.filter(({ cron }) => cron);
  const job = action === "run" ? scheduled.find((candidate) => candidate.name === name) : undefined;
  if (job) return withBackend(() => runJob(job, {}));
  console.error(`Use \`jobs run <name>\`, with one of: ${scheduled.map((candidate) => candidate.name).join(", ")}`);
  return 2;
}
