import { existsSync, globSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

type Manifest = { name: string; version: string; license?: string; repository?: string | { url: string } } & Partial<
  Record<"dependencies" | "devDependencies", Record<string, string>>
>;

const BUNDLED_SOURCES = ["{app,components,lib}/**/*.{ts,tsx,css}", "proxy.ts"];
const RULE = `\n\n${"=".repeat(80)}\n\n`;

const readManifest = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export const listNotices = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)|\.licen[cs]e\.txt$/i.test(entry.name))
    .map(({ name }) => name);

/** Where Node would find a package from a folder. Nowhere, if it is optional and was left out. */
function locate(name: string, from: string): string[] {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return [folder];
  return dirname(from) === from ? [] : locate(name, dirname(from));
}

/** The folders of the libraries that the sources name, and of all that those depend on. */
function listBundled(root: string): string[] {
  const sources = globSync(BUNDLED_SOURCES, { cwd: root })
    .map((name) => readFileSync(join(root, name), "utf8"))
    .join("\n");
  const { dependencies, devDependencies } = readManifest(root);
  const named = Object.keys({ ...dependencies, ...devDependencies }).filter((name) =>
    [`"${name}"`, `"${name}/`, `node_modules/${name}/`].some((mention) => sources.includes(mention)),
  );
  const folders = new Set(named.flatMap((name) => locate(name, root)));
  // A set's loop also visits what is added to it on the way.
  for (const folder of folders)
    for (const name of Object.keys(readManifest(folder).dependencies ?? {}))
      for (const found of locate(name, folder)) folders.add(found);
  return [...folders].sort();
}

/** The web build and the widget hold libraries' code without their notices, so one file beside them has them all. */
export function writeNotices(root: string, outdir: string): void {
  const notices = listBundled(root).map((folder) => {
    const { name, version, license, repository } = readManifest(folder);
    // The MPL and the LGPL ask that whoever gets the code is told where its source is.
    const source = typeof repository === "object" ? repository.url : repository;
    const texts = listNotices(folder).map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [[name, version, license && `(${license})`, source].filter(Boolean).join(" "), ...texts].join("\n\n");
  });
  const head = "The web build and the widget may hold code of these libraries.";
  writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), `${[head, ...notices].join(RULE)}\n`);
}
