// Fails when an import runs against the direction that docs/architecture.md lays down.
import { globSync, readFileSync } from "node:fs";
import { findImportProblems } from "./find-import-problems";

const paths = globSync(["{app,cli,components,lib,supabase}/**/*.{ts,tsx}", "middleware.ts"]);
const sources = new Map(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(path, "utf8")]));
const problems = findImportProblems(sources);
for (const problem of problems) console.error(problem);
console.log(`Checked the imports of ${sources.size} files.`);
process.exitCode = problems.length > 0 ? 1 : 0;
