import { fork, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, globSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "@/lib/core/infra/settings";
import { findLockHolder, lockDataFolder } from "@/supabase/embedded/lock-data-folder";
import { IS_PACKAGE, PROJECT_ROOT } from "../run/project-root";

const BUILD_EMBED = "scripts/build-embed.ts";
const SOURCES = ["{app,components,lib,messages}/**", "middleware.ts", "*.config.*", "package-lock.json", BUILD_EMBED];
const STAMP = join(PROJECT_ROOT, ".next", "source-hash");
const LOADER = join(PROJECT_ROOT, "public", "widget.js");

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

async function runStep(args: string[]): Promise<void> {
  const env = { ...process.env, NODE_ENV: "production" } as const;
  const [code] = await once(spawn(process.execPath, args, { cwd: PROJECT_ROOT, stdio: "inherit", env }), "exit");
  if (code !== 0) throw new SetupError("The build failed. Its errors are above.");
}

/** Compiles the widget's files again at each change, for as long as this process runs. */
export function watchEmbed(): void {
  fork(join(PROJECT_ROOT, BUILD_EMBED), ["--watch"]);
}

/** The build holds no setting, so one build serves the embedded stack and any Supabase project alike. */
export async function ensureBuilt({ always = false } = {}): Promise<void> {
  if (IS_PACKAGE) return;
  const hash = hashSources();
  if (!always && isBuilt(hash)) return;

  // Instances started side by side share the checkout: one builds, and the others wait for it.
  const lockFolder = join(PROJECT_ROOT, ".livery-build");
  mkdirSync(lockFolder, { recursive: true });
  const lock = await lockDataFolder(lockFolder).catch(async (error: unknown) => {
    if (!(error instanceof SetupError)) throw error;
    while (await findLockHolder(lockFolder)) await sleep(500);
  });
  if (!lock) return ensureBuilt({ always });

  try {
    console.log("Building…");
    await runStep([BUILD_EMBED]);
    await runStep([join(PROJECT_ROOT, "node_modules", "next", "dist", "bin", "next"), "build"]);
    writeFileSync(STAMP, hash);
  } finally {
    lock.release();
  }
}

export async function build(args: string[]): Promise<number> {
  if (IS_PACKAGE) console.log("The package comes built.");
  await ensureBuilt({ always: !args.includes("--if-stale") });
  return 0;
}
