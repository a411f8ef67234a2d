// Makes dist/, which is what the npm package and the Docker image hold: it runs with no compiler and no build.
import { cpSync, globSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { ensureBuilt } from "@/cli/commands/build";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { compileCommand } from "./compile-command";
import { copyLibraries } from "./copy-libraries";
import { copyWebBuild } from "./copy-web-build";
import { writeNotices } from "./write-notices";

const root = resolve(PROJECT_ROOT);
const dist = join(root, "dist");

process.env.NEXT_TELEMETRY_DISABLED ??= "1";
await ensureBuilt();
rmSync(dist, { recursive: true, force: true });
copyWebBuild(root, dist);
const imports = await compileCommand(root, ["cli/main.ts", "next.config.ts"], dist);
await copyLibraries(root, [...imports], dist);
writeNotices(root, dist);
cpSync(join(root, "public"), join(dist, "public"), { recursive: true });
for (const name of globSync("supabase/{embedded,migrations}/*.sql", { cwd: root }))
  cpSync(join(root, name), join(dist, name));
