import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";

const runs = (program: string) => spawnSync(program, ["version"]).status === 0;

/** The machine's Caddy or else, where apt offers it, Debian's package unpacked into a cache. That needs no root. */
export function findCaddy() {
  if (runs("caddy")) return "caddy";
  const cwd = resolve("node_modules/.cache/caddy");
  const unpacked = resolve(cwd, "usr/bin/caddy");
  if (runs(unpacked)) return unpacked;
  mkdirSync(cwd, { recursive: true });
  spawnSync("sh", ["-c", "apt-get download caddy && dpkg-deb --extract caddy_*.deb ."], { cwd, timeout: 60_000 });
  return runs(unpacked) ? unpacked : undefined;
}
