import { cpSync, globSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

/** What a build leaves that a server never reads. */
const UNREAD = /^(cache|dev|diagnostics|node_modules|source-hash|trace.*|turbopack|types)$|\.(nft\.json|map)$/;

/** Copies Next's production build so that it runs from any folder. */
export function copyWebBuild(root: string, outdir: string): void {
  const [from, to] = [join(root, ".next"), join(outdir, ".next")];
  cpSync(from, to, { recursive: true, filter: (path) => !UNREAD.test(relative(from, path)) });

  // Next loads each package that it left unbundled through a link named <package>-<hash>, and npm packs no links.
  const links = globSync(["[!@]*", "@*/*"], { cwd: join(from, "node_modules") }).map((link) =>
    link.replaceAll("\\", "/"),
  );
  const packageOf = (link: string): string => link.replace(/-[0-9a-f]+$/, "");
  const inJson = (path: string): string => JSON.stringify(path).slice(1, -1);
  for (const name of globSync("**/*.{js,json}", { cwd: to })) {
    if (!statSync(join(to, name)).isFile()) continue;
    const text = readFileSync(join(to, name), "utf8");
    const linked = links.reduce((changed, link) => changed.replaceAll(link, packageOf(link)), text);
    // The folder that it was built in is recorded, and is nobody else's business.
    const portable = name.startsWith("required-server-files") ? linked.replaceAll(inJson(root), ".") : linked;
    if (portable !== text) writeFileSync(join(to, name), portable);
  }
}
