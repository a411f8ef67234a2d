// Compiles the widget's loader and frame into public/. They run on other people's websites, so they are built without Next.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, context } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const isWatching = process.argv.includes("--watch");

const options: BuildOptions = {
  absWorkingDir: root,
  entryPoints: [
    { in: "components/assistant/embed/loader/main.ts", out: "widget" },
    { in: "components/assistant/embed/frame/main.tsx", out: "embed" },
  ].filter((entry) => existsSync(root + entry.in)),
  outdir: "public",
  bundle: true,
  minify: true,
  format: "iife",
  target: ["es2022", "safari16"],
  define: { "process.env.NODE_ENV": '"production"' },
  loader: { ".svg": "dataurl", ".woff2": "dataurl" },
  logLevel: "warning",
};

if (isWatching) {
  await (await context(options)).watch();
  // `npm run dev` has ended.
  process.on("disconnect", () => process.exit());
} else {
  // esbuild has printed the errors.
  await build(options).catch(() => process.exit(1));
}
