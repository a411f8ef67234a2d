import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { makeDataDir, runCli } from "./livery";
import { PASSWORD, type Person } from "./world";

/** A Git folder, and `livery prompts` for it. It signs in with the admin's password, unless it is given a token. */
export function createFolder(admin: Person, token?: string) {
  const dir = makeDataDir();
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.test", "-c", "commit.gpgsign=false"];
  const git = (...args: string[]) => execFileSync("git", [...identity, ...args], { cwd: dir, encoding: "utf8" }).trim();
  git("init", "-q");
  const env = {
    LIVERY_SITE: admin.origin,
    LIVERY_EMAIL: admin.email,
    LIVERY_PASSWORD: token ? "" : PASSWORD,
    LIVERY_TOKEN: token ?? "",
  };
  return {
    dir,
    git,
    read: (name: string) => readFileSync(join(dir, name), "utf8"),
    write: (name: string, text: string | Buffer) => writeFileSync(join(dir, name), text),
    cli: (...args: string[]) => runCli(["prompts", ...args, "--dir", dir], env).exited,
    commit(subject: string) {
      git("add", "-A");
      git("commit", "-qm", subject);
      return git("rev-parse", "HEAD");
    },
  };
}

export const exits = (code: number, text: string) => ({ code, output: expect.stringContaining(text) });
