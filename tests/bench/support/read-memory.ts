import { readFileSync } from "node:fs";

/** A process's resident memory in megabytes. NaN where there is no /proc. */
export function readMemory(pid: number) {
  try {
    return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
  } catch {
    return Number.NaN;
  }
}
