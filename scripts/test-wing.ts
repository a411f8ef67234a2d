// `npm run test:quick -- <wing>`: every unit test, and one wing's tests but for those in the browser.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureBuilt } from "@/cli/commands/build";
import { PROJECT_ROOT } from "@/cli/run/project-root";

const WINGS = readdirSync(join(PROJECT_ROOT, "lib"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

const [wing = "", ...rest] = process.argv.slice(2);
if (!WINGS.includes(wing) || rest.length > 0) {
  if (wing && !WINGS.includes(wing)) console.error(`There is no wing "${wing}".`);
  console.error(`Use \`npm run test:quick -- <wing>\`, with one of: ${WINGS.join(", ")}.`);
  process.exit(2);
}

process.env.NEXT_TELEMETRY_DISABLED ??= "1";
await ensureBuilt();
const { status } = spawnSync(`vitest run tests/${wing}/ .unit.test.ts`, {
  cwd: PROJECT_ROOT,
  stdio: "inherit",
  shell: true,
});
process.exit(status ?? 1);
