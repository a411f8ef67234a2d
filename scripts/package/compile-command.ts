import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, posix } from "node:path";
import { build, type Plugin } from "esbuild";

/** A module that is run by its address, as a forked process or a worker thread is. */
const MODULE_URL = /new URL\("([^"]+)\.ts", import\.meta\.url\)/g;

/**
 * Compiles the entries and all that they import, file by file, so that each module finds its SQL and its neighbours
 * where it does in a checkout. Gives what they import from libraries.
 */
export async function compileCommand(root: string, entries: string[], outdir: string): Promise<Set<string>> {
  const modules = new Set(entries.map((entry) => join(root, entry)));
  const imports = new Set<string>();

  const keepModulesApart: Plugin = {
    name: "keep-modules-apart",
    setup({ onLoad, onResolve }) {
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        loader: "ts",
        contents: readFileSync(path, "utf8").replace(MODULE_URL, (_, stem: string) => {
          modules.add(join(dirname(path), `${stem}.ts`));
          return `new URL("${stem}.js", import.meta.url)`;
        }),
      }));
      onResolve({ filter: /./ }, ({ kind, path, resolveDir }) => {
        if (kind === "entry-point") return undefined;
        if (!/^(\.|@\/)/.test(path)) {
          if (!isBuiltin(path)) imports.add(path);
          return { path, external: true };
        }
        const file = path.startsWith("@/") ? join(root, path.slice(2)) : join(resolveDir, path);
        const stem = file.replace(/\.js$/, "");
        modules.add(file === stem ? `${stem}.ts` : file);
        const [from = "", to = ""] = [resolveDir, stem].map((name) => name.replaceAll("\\", "/"));
        return { path: `./${posix.relative(from, to)}.js`, external: true };
      });
    },
  };

  // Each pass finds the modules of the next.
  for (let done = 0; done < modules.size; ) {
    const entryPoints = [...modules].slice(done);
    done = modules.size;
    const output = { outdir, outbase: root, format: "esm", platform: "node", target: "node24" } as const;
    await build({ entryPoints, ...output, bundle: true, plugins: [keepModulesApart] });
  }
  return imports;
}
