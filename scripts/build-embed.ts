// Compiles the widget's loader and frame into public/. They run on other people's websites, so they are built without Next.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, context, type Plugin, transform } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const isWatching = process.argv.includes("--watch");
const target = ["es2022", "safari16"];

/** The loader is one file, so it carries its stylesheet as a string. */
const inlineLoaderStyles: Plugin = {
  name: "inline-loader-styles",
  setup({ onLoad }) {
    onLoad({ filter: /loader[\\/]styles\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path), { loader: "css", minify: true, target });
      return { contents: code, loader: "text" };
    });
  },
};

const options: BuildOptions = {
  absWorkingDir: root,
  entryPoints: [
    { in: "components/assistant/embed/loader/main.ts", out: "widget" },
    { in: "components/assistant/embed/frame/main.tsx", out: "embed" },
  ],
  outdir: "public",
  bundle: true,
  minify: true,
  format: "iife",
  target,
  plugins: [inlineLoaderStyles],
  define: { "process.env.NODE_ENV": '"production"' },
  loader: { ".svg": "dataurl", ".woff2": "dataurl" },
  logLevel: "warning",
};

if (isWatching) {
  // It ends with `npm run dev`, which may have failed to start by now.
  if (process.connected === false) process.exit();
  process.on("disconnect", () => process.exit());
  await (await context(options)).watch();
} else {
  // esbuild has printed the errors.
  await build(options).catch(() => process.exit(1));
}
