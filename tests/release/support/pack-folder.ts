import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { makeDataDir } from "@/tests/support/livery";

export function packFolder(dataDir: string, file: string) {
  const flags = ["--sort=name", "--owner=0", "--group=0", "--numeric-owner"];
  const archive = execFileSync("tar", ["-cf", "-", ...flags, "-C", dataDir, "."], { maxBuffer: 2 ** 30 });
  // The window must reach from one of PostgreSQL's template databases to the next, which is nearly the same.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(file, brotliCompressSync(archive, { params }));
}

/** Gives a new data folder, which the caller removes. */
export function unpackFolder(file: string) {
  const dataDir = makeDataDir();
  execFileSync("tar", ["-xf", "-", "-C", dataDir], { input: brotliDecompressSync(readFileSync(file)) });
  return dataDir;
}
