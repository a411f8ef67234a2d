import { exec, spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { capture, cleanEnv, type runCli } from "../../support/livery";

export const RELEASE = "d6a6f04";
const FOLDER = join(PROJECT_ROOT, ".livery-bench", `release-${RELEASE}`);

/** Takes the last release out of Git and builds it, once. Gives what runs its command. */
export async function prepareRelease(): Promise<typeof runCli> {
  if (!existsSync(join(FOLDER, ".next", "source-hash"))) {
    console.error(`Building ${RELEASE} in ${FOLDER}…`);
    rmSync(FOLDER, { recursive: true, force: true });
    mkdirSync(FOLDER, { recursive: true });
    const build = `git -C ../.. archive ${RELEASE} | tar -x && npm ci --include=dev && npm run build`;
    await promisify(exec)(build, { cwd: FOLDER });
  }
  return (args, env) => {
    const options = { cwd: FOLDER, env: { ...cleanEnv(), ...env } as NodeJS.ProcessEnv };
    return capture(spawn(process.execPath, ["--import", "tsx", "cli/main.ts", ...args], options));
  };
}
