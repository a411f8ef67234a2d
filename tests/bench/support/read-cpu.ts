import { readdirSync, readFileSync } from "node:fs";
import type { Livery } from "../../support/livery";
import { sum } from "./statistics";

/** Linux reports CPU time in hundredths of a second, whatever the kernel's own tick. */
const TICK_MS = 10;

function readStat(pid: number) {
  try {
    // The command's name comes first, and may hold spaces.
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const span = (from: number) => sum(fields.slice(from, from + 2).map(Number)) * TICK_MS;
    return { parent: Number(fields[1]), own: span(11), endedChildren: span(13) };
  } catch {
    return undefined;
  }
}

/** User and system milliseconds so far, over all threads. NaN where there is no /proc. */
export const readCpu = (pid: number) => readStat(pid)?.own ?? Number.NaN;

/** The same with the process's children, running or ended: PostgreSQL has one for each connection. */
function readFamilyCpu(pid: number) {
  const head = readStat(pid);
  if (!head) return Number.NaN;
  const children = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map((name) => readStat(Number(name)))
    .map((stat) => (stat?.parent === pid ? stat.own : 0));
  return head.own + head.endedChildren + sum(children);
}

/** Readers for the three kinds of process in a deployment. The launcher runs the jobs, and Lite. */
export async function watchDeployment({ serverPid, launcherPid, sql }: Livery) {
  const [pidFile] = await sql`select pg_read_file('postmaster.pid') as text`;
  const postgresPid = Number.parseInt(pidFile?.text, 10);
  return {
    server: () => readCpu(serverPid),
    launcher: () => readCpu(launcherPid),
    postgres: () => readFamilyCpu(postgresPid),
  };
}
