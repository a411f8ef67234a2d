// Prints Markdown on stdout and progress on stderr. `npm run bench -- fallback` runs one section.
import { globSync } from "node:fs";
import { basename } from "node:path";
import { describeMachine } from "./support/describe-machine";
import { type Section, startRig } from "./support/start-rig";

const SECTION_LIMIT_MS = 20 * 60_000;

const known = globSync("sections/*.ts", { cwd: import.meta.dirname })
  .map((path) => basename(path, ".ts"))
  .sort();
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`No section is called ${unknown.join(" or ")}. There are: ${known.join(", ")}.`);
  process.exit(2);
}

const interrupted = Promise.withResolvers<never>();
interrupted.promise.catch(() => {});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => interrupted.reject(new Error(`Stopped by ${signal}.`)));
}

async function runSections() {
  console.log(describeMachine());
  await using rig = await startRig();
  for (const name of asked.length > 0 ? asked : known) {
    const section: Section = await import(`./sections/${name}.ts`);
    if (section.onRequest && asked.length === 0) continue;
    console.error(`Measuring ${name}…`);
    await using cleanup = new AsyncDisposableStack();
    const limit = setTimeout(() => interrupted.reject(new Error(`${name} ran out of time.`)), SECTION_LIMIT_MS);
    cleanup.defer(() => clearTimeout(limit));
    const markdown = await Promise.race([section.measure(rig, cleanup), interrupted.promise]);
    console.log(`\n## ${section.title}\n\n${markdown}`);
  }
}

try {
  await runSections();
  process.exit(0);
} catch (error) {
  console.error(error);
  process.exit(1);
}
