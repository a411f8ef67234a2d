import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";

export function describeMachine() {
  const model = cpus()[0]?.model.trim() ?? "unknown processor";
  const memory = Math.round(totalmem() / 2 ** 30);
  return (
    `Machine: ${availableParallelism()} cores (${model}), ${memory} GB, ${type()} ${process.arch}, ` +
    `Node ${process.versions.node}. Load average at the start: ${loadavg()[0]?.toFixed(1)}.`
  );
}
