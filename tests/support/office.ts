import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

/**
 * Has LibreOffice open each source and save it in another format, such as "docx" or "pdf". It takes seconds to start, so
 * give it all of a test file's sources at once. They are keyed by file name, as in `{ "brief.fodt": xml }`.
 */
export async function saveWithOffice<Name extends string>(sources: Record<Name, string | Uint8Array>, format: string) {
  const folder = await mkdtemp(join(tmpdir(), "livery-office-"));
  const names = Object.keys(sources) as Name[];
  const savedPathOf = (name: string) => join(folder, "saved", name.replace(/\w+$/, format.split(":")[0] ?? ""));
  try {
    for (const name of names) await writeFile(join(folder, name), sources[name]);
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, "profile"))}`;
    const options = ["--headless", "--convert-to", format, "--outdir", "saved"];
    await promisify(execFile)("soffice", [profile, ...options, ...names], { cwd: folder });
    const saved = await Promise.all(names.map(async (name) => [name, await readFile(savedPathOf(name))]));
    return Object.fromEntries(saved) as Record<Name, Buffer>;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
