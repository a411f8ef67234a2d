// Makes dist/, which is what the npm package and the Docker image hold: it runs with no compiler and no build.
import { cpSync, globSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { ensureBuilt } from "@/cli/commands/build";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { compileCommand } from "./compile-command";
import { copyWebBuild } from "./copy-web-build";

const root = resolve(PROJECT_ROOT);
const dist = join(root, "dist");

process.env.NEXT_TELEMETRY_DISABLED ??= "1";
await ensureBuilt();
rmSync(dist, { recursive: true, force: true });
const imported = [
  ...copyWebBuild(root, dist),
  ...(await compileCommand(root, ["cli/main.ts", "next.config.ts"], dist)),
];
cpSync(join(root, "public"), join(dist, "public"), { recursive: true });
for (const name of globSync("supabase/{embedded,migrations}/*.sql", { cwd: root }))
  cpSync(join(root, name), join(dist, name));

const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const undeclared = [...new Set(imported)].filter((name) => !(name in dependencies));
if (undeclared.length > 0) {
  console.error(`The package loads ${undeclared.join(", ")}, which "dependencies" in package.json must list.`);
  process.exit(1);
}
