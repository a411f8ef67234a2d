import { cpSync, globSync, lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, matchesGlob, posix, relative } from "node:path";
import { listNotices } from "./write-notices";

type Trace = (
  files: string[],
  options: { base: string; ignore(path: string): boolean },
) => Promise<{ fileList: Set<string> }>;

/** The tracer with which Next makes a standalone server. It has no types. */
const { nodeFileTrace } = createRequire(import.meta.url)("next/dist/compiled/@vercel/nft") as { nodeFileTrace: Trace };

/** Tracing finds these, but a server never loads them. */
const NEVER_LOADED = [
  "**/*.{map,d.ts,d.cts,d.mts}",
  "node_modules/next/**/*.{development,dev}.js",
  "**/node_modules/{@next/swc-*,@next/safe-image-optimization*,@playwright/*,typescript}/**",
  "node_modules/next/dist/server/{dev/next-dev-server.js,lib/router-utils/setup-dev-bundler.js}",
  "node_modules/next/dist/{server/next-typescript.js,lib/upgrade/**,compiled/webpack/bundle5.js}",
  // Scans are read with the simd-lstm build alone, and with the smaller model of English.
  "node_modules/tesseract.js-core/{*.wasm.js,tesseract-core{,-lstm,-simd,-relaxedsimd*}.*}",
  "node_modules/@tesseract.js-data/eng/4.0.0/**",
];

/** Next checks that these exist before it reads its configuration, by names that tracing cannot follow. */
const LOOKED_FOR = "node_modules/next/dist/compiled/{webpack/*.js,@babel/runtime/package.json}";

const fromRoot = (root: string, path: string): string => relative(root, path).replaceAll("\\", "/");

/** What Next found that its pages and routes load, and Vercel would deploy. */
function listTracedByNext(root: string): string[] {
  return globSync(["next-server.js.nft.json", "server/**/*.nft.json"], { cwd: join(root, ".next") }).flatMap((name) => {
    const list = join(root, ".next", name);
    const { files }: { files: string[] } = JSON.parse(readFileSync(list, "utf8"));
    return files.map((file) => fromRoot(root, join(dirname(list), file)));
  });
}

async function traceImports(root: string, imports: string[], ignore: (path: string) => boolean): Promise<string[]> {
  const entry = join(root, ".next", "command-imports.mjs");
  writeFileSync(entry, imports.map((name) => `import ${JSON.stringify(name)};`).join("\n"));
  try {
    const { fileList } = await nodeFileTrace([entry], { base: root, ignore });
    return [...fileList].map((file) => fromRoot(root, join(root, file)));
  } finally {
    rmSync(entry);
  }
}

/** Libraries with machine code are the "dependencies" of package.json, so that npm fetches the user's build of each. */
function listLeftToNpm(root: string): string[] {
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.keys(dependencies).flatMap((name) => {
    const manifest = JSON.parse(readFileSync(join(root, "node_modules", name, "package.json"), "utf8"));
    return [name, ...Object.keys(manifest.optionalDependencies ?? {})].map((one) => `node_modules/${one}/`);
  });
}

function listFoldersAbove(file: string): string[] {
  const folder = posix.dirname(file);
  return folder === "node_modules" ? [] : [folder, ...listFoldersAbove(folder)];
}

/**
 * Copies to `outdir`/node_modules the files that the web build and the command's `imports` can load, with their
 * licences. Installed whole, the same libraries are ten times as large.
 */
export async function copyLibraries(root: string, imports: string[], outdir: string): Promise<void> {
  const leftToNpm = listLeftToNpm(root);
  const isLeftOut = (path: string): boolean =>
    leftToNpm.some((folder) => path.replaceAll("\\", "/").startsWith(folder)) ||
    NEVER_LOADED.some((pattern) => matchesGlob(path, pattern));

  const traced = new Set([...listTracedByNext(root), ...(await traceImports(root, imports, isLeftOut))]);
  for (const file of globSync(LOOKED_FOR, { cwd: root })) traced.add(file.replaceAll("\\", "/"));
  const files = [...traced].filter(
    (file) => file.startsWith("node_modules/") && !isLeftOut(file) && lstatSync(join(root, file)).isFile(),
  );
  const native = files.find((file) => file.endsWith(".node"));
  if (native) throw new Error(`${native} suits only this machine. List its library in "dependencies" in package.json.`);

  const notices = [...new Set(files.flatMap(listFoldersAbove))].flatMap((folder) =>
    listNotices(join(root, folder)).map((name) => `${folder}/${name}`),
  );
  for (const file of [...files, ...notices]) cpSync(join(root, file), join(outdir, file));
}
