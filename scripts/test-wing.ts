// `npm run test:quick -- <wing>`: every unit test, and the tests of one wing.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { globSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ensureBuilt } from "@/cli/commands/build";
import { PROJECT_ROOT } from "@/cli/run/project-root";

const WINGS = readdirSync(join(PROJECT_ROOT, "lib"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

async function passes(command: string): Promise<boolean> {
  const [code] = await once(spawn(command, { cwd: PROJECT_ROOT, stdio: "inherit", shell: true }), "exit");
  return code === 0;
}

const [wing = "", ...rest] = process.argv.slice(2);
if (!WINGS.includes(wing) || rest.length > 0) {
  if (wing && !WINGS.includes(wing)) console.error(`There is no wing "${wing}".`);
  console.error(`Use \`npm run test:quick -- <wing>\`, with one of: ${WINGS.join(", ")}.`);
  process.exit(2);
}

process.env.NEXT_TELEMETRY_DISABLED ??= "1";
await ensureBuilt();
const hasSpecs = globSync(`tests/${wing}/**/*.spec.ts`, { cwd: PROJECT_ROOT }).length > 0;
const results = [await passes(`vitest run tests/${wing}/ .unit.test.ts`)];
if (hasSpecs) results.push(await passes(`playwright test tests/${wing}/`));
process.exit(results.every(Boolean) ? 0 : 1);
