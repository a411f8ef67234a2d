import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { capture, cleanEnv, type Env } from "../support/livery";

/** The machine's own Node and npm, as in a user's shell: the checkout's tools are left off. */
const PATH = (process.env.PATH ?? "")
  .split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

/** Installing needs the developer's registry settings, but nothing that the enclosing `npm run` added. */
const shellEnv = { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))), PATH };
for (const name of ["npm_config_registry", "npm_config_cache", "npm_config_userconfig"])
  Object.assign(shellEnv, { [name]: process.env[name] });

const spawnIn = (cwd: string, program: string, args: string[], env: Env) =>
  capture(spawn(program, args, { cwd, env: env as NodeJS.ProcessEnv }));

async function npm(cwd: string, ...args: string[]) {
  const { code, output } = await spawnIn(cwd, "npm", args, shellEnv).exited;
  if (code !== 0) throw new Error(`npm ${args.join(" ")} failed:\n${output}`);
  return output.trim().split("\n").at(-1) as string;
}

/**
 * The last commit, not the working tree, with one link added: to a copy of the checkout's compiler cache. The install
 * still runs the whole build, which then takes seconds in place of a minute or two.
 */
function cloneWithBuildCache(scratch: string) {
  const [clone, cache] = [join(scratch, "repository"), join(scratch, "build-cache")];
  execFileSync("git", ["clone", "--quiet", PROJECT_ROOT, clone]);
  cpSync(join(PROJECT_ROOT, ".next/cache/turbopack"), cache, { recursive: true });
  mkdirSync(join(clone, ".next/cache"), { recursive: true });
  symlinkSync(cache, join(clone, ".next/cache/turbopack"));
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.test", ...args], { cwd: clone });
  git("add", "--force", ".next");
  git("commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message=Link the build cache");
  return clone;
}

/** What to hand to `npm install`, for each way in. */
export const SOURCES = {
  // With no install scripts, as newer npm has it: the package must not need them.
  tarball: async (scratch: string) => [
    join(scratch, await npm(PROJECT_ROOT, "pack", "--silent", "--pack-destination", scratch)),
    "--ignore-scripts",
  ],
  "git URL": async (scratch: string) => [`git+${pathToFileURL(cloneWithBuildCache(scratch))}`],
};

/** Installs into a new project outside the checkout. */
export async function installPackage(scratch: string, source: string[]) {
  const folder = join(scratch, "my site");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  await npm(folder, "install", "--prefer-offline", "--no-audit", ...source);
  const run = (program: string, args: string[], env: Env) =>
    spawnIn(folder, program, args, { ...cleanEnv(), PATH, npm_config_update_notifier: "false", ...env });
  return {
    folder,
    /** `--no` keeps npx from fetching a package of this name if ours is missing. */
    npx: (args: string[], env: Env = {}) => run("npx", ["--no", "--", "livery", ...args], env),
    /** As a service manager or a global install runs it, on the machine's Node. */
    direct: (args: string[], env: Env = {}) => run(join(folder, "node_modules/.bin/livery"), args, env),
  };
}
