// npm runs this after every install in a checkout, and also before it packs one: for `npm pack`, or for an install from
// a git URL. Only then does it set npm_package_resolved, and only then is there a package to build.
import { spawnSync } from "node:child_process";

if (process.env.npm_package_resolved) {
  const env = { ...process.env, npm_package_resolved: "" };
  // `npm pack` answers on standard output, so the build talks on standard error.
  const { status } = spawnSync("npm run package", { env, stdio: ["ignore", 2, 2], shell: true });
  process.exit(status ?? 1);
}
