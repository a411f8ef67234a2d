import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "@/lib/core/infra/settings";
import { type FolderLock, lockDataFolder } from "@/supabase/embedded/lock-data-folder";
import { IS_PACKAGE, PROJECT_ROOT } from "../run/project-root";
import { signalOf, whenAskedToStop } from "../run/when-asked-to-stop";
import { quoteFailure, runLogged } from "../steps/run-logged.js";
import { showStep } from "../steps/show-step.js";

type BuildOptions = {
  /** Builds even if no source has changed. */
  always?: boolean;
  /** Shows all that the compilers print, in place of logging it. */
  verbose?: boolean;
  stop?: AbortSignal;
};

const BUILD_EMBED = "scripts/build-embed.ts";
const SOURCES = ["{app,components,lib,messages}/**", "proxy.ts", "*.config.*", "package-lock.json", BUILD_EMBED];
const STAMP = join(PROJECT_ROOT, ".next", "source-hash");
const LOADER = join(PROJECT_ROOT, "public", "widget.js");
const NEXT = join(PROJECT_ROOT, "node_modules", "next", "dist", "bin", "next");
const WORK_FOLDER = join(PROJECT_ROOT, ".livery-build");

function hashSources(): string {
  const hash = createHash("sha256");
  for (const name of globSync(SOURCES, { cwd: PROJECT_ROOT }).sort()) {
    const path = join(PROJECT_ROOT, name);
    if (statSync(path).isFile()) hash.update(name).update(readFileSync(path));
  }
  return hash.digest("hex");
}

const isBuilt = (hash: string): boolean =>
  [STAMP, LOADER].every((path) => existsSync(path)) && readFileSync(STAMP, "utf8") === hash;

async function compile({ verbose, stop }: BuildOptions): Promise<void> {
  const log = verbose ? undefined : join(WORK_FOLDER, "build.log");
  const env = { ...process.env, NODE_ENV: "production" } as const;
  const isDone = await runLogged(
    [
      [process.execPath, BUILD_EMBED],
      [process.execPath, NEXT, "build"],
    ],
    { cwd: PROJECT_ROOT, env, log, stop },
  );
  stop?.throwIfAborted();
  if (!isDone)
    throw new SetupError(log ? `The build failed:\n\n${quoteFailure(log)}` : "The build failed. Its errors are above.");
}

/** Instances started side by side share the checkout: one builds, and the others wait for it. */
async function waitForTurn(stop: AbortSignal | undefined): Promise<FolderLock> {
  mkdirSync(WORK_FOLDER, { recursive: true });
  for (; ; await sleep(500)) {
    stop?.throwIfAborted();
    try {
      return await lockDataFolder(WORK_FOLDER);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
    }
  }
}

/** Compiles the widget's files again at each change, for as long as this process runs. */
export function watchEmbed(): void {
  fork(join(PROJECT_ROOT, BUILD_EMBED), ["--watch"]);
}

/** The build holds no setting, so one build serves the embedded stack and any Supabase project alike. */
export async function ensureBuilt(options: BuildOptions = {}): Promise<void> {
  const { always, verbose, stop } = options;
  if (IS_PACKAGE || (!always && isBuilt(hashSources()))) return;

  async function buildInTurn(): Promise<void> {
    const lock = await waitForTurn(stop);
    try {
      const hash = hashSources();
      if (!always && isBuilt(hash)) return;
      // A build that fails or is stopped must not pass for the one before it.
      rmSync(STAMP, { force: true });
      await compile(options);
      writeFileSync(STAMP, hash);
    } finally {
      lock.release();
    }
  }
  await (verbose ? buildInTurn() : showStep("Building", buildInTurn, stop));
}

export async function build(args: string[]): Promise<number> {
  if (IS_PACKAGE) console.log("The package comes built.");
  const stop = signalOf(whenAskedToStop());
  await ensureBuilt({ always: !args.includes("--if-stale"), verbose: args.includes("--verbose"), stop });
  return 0;
}
