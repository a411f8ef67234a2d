import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Json } from "@/tests/support/client";

export const RECORDINGS = join(import.meta.dirname, "..", "recorded");

export type Release = ReturnType<typeof listReleases>[number];

/** Each folder under recorded/ is one release. ../record-release.ts says what its files hold. */
export function listReleases() {
  return readdirSync(RECORDINGS).map((name) => {
    const path = (file: string) => join(RECORDINGS, name, file);
    function read(file: string): Json {
      const bytes = readFileSync(path(file));
      return JSON.parse((file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString());
    }
    return { name, path, read, about: read("release.json") };
  });
}
