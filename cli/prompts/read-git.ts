import { spawnSync } from "node:child_process";
import { LOCK_FILE } from "./lock-file";

export type Checkout = { commit?: string; subject?: string; dirty: boolean };

function git(folder: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { cwd: folder, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** Whether Git holds this path as it stands. */
export function isCommitted(folder: string, path: string): boolean {
  return git(folder, "status", "--porcelain", "--ignored", "--", path) === "";
}

/** The lock file is left out, since pushing changes it. Outside Git there is no commit. */
export function readCheckout(folder: string): Checkout {
  const commit = git(folder, "rev-parse", "--verify", "HEAD");
  if (!commit) return { dirty: false };
  const changes = git(folder, "status", "--porcelain", "--untracked-files=all", "--", ".", `:(exclude)${LOCK_FILE}`);
  const isTracked = Boolean(git(folder, "ls-files", "--", "."));
  return { commit, subject: git(folder, "log", "-1", "--format=%s"), dirty: changes !== "" || !isTracked };
}

export function isInHistory(folder: string, commit: string | null): boolean {
  return (
    /^[0-9a-f]+$/.test(commit ?? "") && git(folder, "merge-base", "--is-ancestor", `${commit}`, "HEAD") !== undefined
  );
}
