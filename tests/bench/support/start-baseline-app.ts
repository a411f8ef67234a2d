import { createHash } from "node:crypto";
import { cpSync, existsSync, globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { runNode, startServer } from "./start-server";

const SOURCE = join(import.meta.dirname, "..", "baseline-app");
const FOLDER = join(PROJECT_ROOT, ".livery-bench", "baseline-app");
const STAMP = join(FOLDER, "source-hash");
const NEXT = join(PROJECT_ROOT, "node_modules", "next", "dist", "bin", "next");

async function ensureBuilt(cleanup: AsyncDisposableStack) {
  const hash = createHash("sha256").update(readFileSync(join(PROJECT_ROOT, "package-lock.json")));
  for (const name of globSync("**/*.ts", { cwd: SOURCE }).sort()) hash.update(readFileSync(join(SOURCE, name)));
  const digest = hash.digest("hex");
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === digest) return;

  console.error("Building the baseline routes…");
  rmSync(FOLDER, { recursive: true, force: true });
  cpSync(SOURCE, FOLDER, { recursive: true });
  const build = runNode(cleanup, [NEXT, "build"], { cwd: FOLDER, env: { CHECKOUT_ROOT: PROJECT_ROOT } });
  const { code, output } = await build.exited;
  if (code !== 0) throw new Error(`The baseline routes did not build:\n${output}`);
  writeFileSync(STAMP, digest);
}

/** The bare and the stock route, on the same Next and AI SDK as Livery. */
export async function startBaselineApp(cleanup: AsyncDisposableStack, providerUrl: string) {
  await ensureBuilt(cleanup);
  return startServer(cleanup, [NEXT, "start", "--hostname=127.0.0.1", "--keepAliveTimeout=125000"], {
    cwd: FOLDER,
    env: { CHECKOUT_ROOT: PROJECT_ROOT, OPENAI_BASE_URL: providerUrl },
  });
}
