// Runs the project's own lint configuration once, on a small tree that holds every case.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";

const importOf = (path: string) => `import { a } from "@/${path.replace(/\.tsx?$/, "")}";\n`;
const typeOf = (path: string) => importOf(path).replace("import", "import type");

const CHAT = "lib/assistant/chat/send.ts";
const CHAT_SCHEMA = "lib/assistant/chat/schema.ts";
const CHAT_SCREEN = "components/assistant/chat/list.tsx";
const ENVELOPE = "lib/gateway/keys/envelope.ts";
const LOG = "lib/core/infra/log.ts";

/** A folder, the text of a file in it, and the rules that the file breaks. */
const CASES: [string, string, string[]][] = [
  ["app", importOf(CHAT_SCREEN), []],
  ["components/assistant/chat", importOf(CHAT_SCHEMA), []],
  ["lib/assistant/chat", importOf(LOG), []],
  ["lib/gateway/keys", importOf(ENVELOPE), []],
  ["cli", importOf("supabase/migrate.ts"), []],

  ["app", importOf("cli/main.ts"), ["app-layer"]],
  ["messages", importOf(LOG), ["messages-layer"]],
  ["cli", importOf(CHAT_SCREEN), ["cli-layer"]],
  ["supabase", importOf(CHAT), ["supabase-layer"]],
  ["lib/core/infra", importOf("lib/core/text/fold.ts"), ["infra-layer"]],
  ["lib/assistant/chat", importOf(CHAT_SCREEN), ["feature-layer"]],
  ["lib/assistant/chat", importOf("supabase/migrate.ts"), ["feature-layer"]],
  ["lib/assistant/chat", importOf(ENVELOPE), ["sealed-envelope"]],
  ["app", importOf(ENVELOPE), ["sealed-envelope"]],
  ["components/assistant/chat", importOf(CHAT), ["components-layer"]],
  ["components/assistant/chat", typeOf(CHAT), ["components-layer"]],
  ["components/assistant/chat", importOf("lib/core/infra/schema.ts"), ["components-layer"]],
  ["components/ui", importOf(CHAT_SCHEMA), ["ui-layer"]],
  ["components/ui", importOf(CHAT_SCREEN), ["ui-layer"]],
  ["app", importOf("lib/core/text/missing.ts"), ["resolvable"]],

  // Every way to write an import is seen.
  ["lib/core/infra", 'import {\n  a,\n  b,\n} from "../text/fold";', ["infra-layer"]],
  ["lib/core/infra", typeOf("lib/core/text/fold.ts"), ["infra-layer"]],
  ["lib/core/infra", 'import "../text/fold";', ["infra-layer"]],
  ["lib/core/infra", 'export * from "../text/fold";', ["infra-layer"]],
  ["lib/core/infra", 'const a = await import("../text/fold");', ["infra-layer"]],
  ["lib/core/infra", 'type A = import("../text/fold").A;', ["infra-layer"]],
  ["lib/core/infra", 'import { a } from "../text";', ["infra-layer"]],
  [
    "components/ui",
    `const A = () => <b onClick={() => import("@/${CHAT_SCHEMA}")}>it's</b>;`,
    ["ui-layer", "noJsxLiterals"],
  ],

  ["lib/summaries/claims", importOf(CHAT), []],
  ["lib/platform/plans", importOf(CHAT), ["wing-order"]],
  ["lib/core/auth", typeOf(CHAT_SCHEMA), ["wing-order"]],
  ["components/registry/shell", importOf(CHAT_SCREEN), []],
  ["components/gateway/keys", typeOf(CHAT_SCHEMA), []],
  ["components/gateway/keys", importOf(CHAT_SCHEMA), ["wing-order"]],
  ["components/gateway/keys", typeOf(CHAT_SCHEMA) + importOf(CHAT_SCHEMA), ["wing-order"]],
  ["components/gateway/keys", typeOf(CHAT_SCREEN), ["wing-order"]],
  ["lib/chat/send", "", ["known-wing"]],
  ["lib/core", "", ["known-wing"]],
  ["lib/ui/button", "", ["known-wing"]],
  ["components/chat", "", ["known-wing"]],

  ["lib/assistant/chat", importOf("lib/assistant/chat/parts/text.ts"), []],
  ["lib/assistant/evals", importOf("lib/assistant/chat/parts/text.ts"), ["private-subfolder"]],

  ["lib/core/infra", "process.env.A;", []],
  ["cli", "process.env.A;", []],
  ["lib/assistant/chat", "process.env.A;", ["noProcessEnv"]],
  ["app", "export const { A } = process.env;", ["noProcessEnv"]],
  ["components/ui", 'import process from "node:process";\nprocess.env.A;', ["noProcessEnv"]],
];
const pathOf = (folder: string, index: number) =>
  `${folder}/case-${index}.${/^(app|comp)/.test(folder) ? "tsx" : "ts"}`;

/** The text of a schema.ts that stands beside a helper which needs Node, and the rules that it breaks. */
const SCHEMAS: [string, string[]][] = [
  ['export * from "./helper";', ["browser-safe-schema"]],
  ['import { type A } from "./helper";', ["browser-safe-schema"]],
  ['import type { A } from "./helper";', []],
  [importOf(LOG), ["browser-safe-schema"]],
  ['import * as z from "zod";', []],
  ['import { z } from "zod";', ["noRestrictedImports"]],
];

const FILES = {
  ...Object.fromEntries([CHAT, CHAT_SCHEMA, CHAT_SCREEN, ENVELOPE, LOG].map((path) => [path, ""])),
  ...Object.fromEntries(CASES.map(([folder, text], index) => [pathOf(folder, index), text])),
  ...Object.fromEntries(
    SCHEMAS.flatMap(([text], index) => [
      [`lib/agency/schema-${index}/schema.ts`, text],
      [`lib/agency/schema-${index}/helper.ts`, 'import { hash } from "node:crypto";'],
    ]),
  ),
  "cli/main.ts": "",
  "supabase/migrate.ts": "",
  "lib/core/infra/schema.ts": "",
  "lib/core/text/fold.ts": "",
  "lib/core/text/index.ts": "",
  "lib/assistant/chat/parts/text.ts": "",
  "node_modules/zod/index.js": "",
  "proxy.ts": importOf(CHAT_SCREEN),
  // Three features in a ring, although no file leads back to itself.
  "lib/registry/a/out.ts": importOf("lib/registry/b/in.ts"),
  "lib/registry/b/out.ts": importOf("lib/registry/c/in.ts"),
  "lib/registry/c/deep/out.ts": typeOf("lib/registry/a/in.ts"),
  ...Object.fromEntries(["a", "b", "c"].map((name) => [`lib/registry/${name}/in.ts`, ""])),
  "lib/registry/jobs/one.ts": importOf("lib/registry/jobs/other.ts"),
  "lib/registry/jobs/other.ts": typeOf("lib/registry/jobs/one.ts"),
};

let tree: string;
let found: { from: string; rule: string }[];
const brokenBy = (path: string) => found.filter(({ from }) => from === path).map(({ rule }) => rule);

function run(command: string) {
  const PATH = join(PROJECT_ROOT, "node_modules/.bin") + delimiter + process.env.PATH;
  const result = spawnSync(command, { cwd: tree, shell: true, encoding: "utf8", env: { ...process.env, PATH } });
  expect(result.stdout, result.stderr).not.toBe("");
  return result;
}

beforeAll(() => {
  tree = mkdtempSync(join(tmpdir(), "import-rules-"));
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(tree, path)), { recursive: true });
    writeFileSync(join(tree, path), text);
  }
  for (const name of [
    "package.json",
    "tsconfig.json",
    "biome.json",
    ".gitignore",
    "scripts/import-rules",
    "tests/await-properties.grit",
  ])
    cpSync(join(PROJECT_ROOT, name), join(tree, name), { recursive: true });

  const { scripts } = JSON.parse(readFileSync(join(tree, "package.json"), "utf8"));
  const cruises = scripts["lint:imports"].split(" && ").map(run);
  const lint = run("biome lint --reporter=github --max-diagnostics=none .");
  for (const { status } of [...cruises, lint]) expect(status).not.toBe(0);
  found = [
    ...cruises.flatMap(({ stdout }) => [...stdout.matchAll(/error (?<rule>[\w-]+): (?<from>\S+)/g)]),
    ...lint.stdout.matchAll(
      /^::error title=lint\/style\/(?<rule>\w+),file=(?:[^,]*import-rules-\w+\/)?(?<from>[^,]+)/gm,
    ),
  ].map(({ groups }) => groups as (typeof found)[number]);
});
afterAll(() => rmSync(tree, { recursive: true, force: true }));

test.each(CASES.map((row, index) => [...row, index] as const))("in %s, %j breaks %j", (folder, _, rules, index) => {
  expect(brokenBy(pathOf(folder, index))).toEqual(rules);
});

test.each(SCHEMAS.map((row, index) => [...row, index] as const))("in a schema.ts, %j breaks %j", (_, rules, index) => {
  expect(brokenBy(`lib/agency/schema-${index}/schema.ts`)).toEqual(rules);
});

test("the middleware imports no screen", () => expect(brokenBy("proxy.ts")).toEqual(["middleware-layer"]));

test("each feature in a cycle is named once, although no files form one", () => {
  for (const name of ["a", "b", "c"]) expect(brokenBy(`lib/registry/${name}`)).toEqual(["no-feature-cycle"]);
});

test("a cycle between files counts, even through a type", () => {
  expect(brokenBy("lib/registry/jobs/one.ts")).toEqual(["no-file-cycle"]);
});
