import { expect, test } from "vitest";
import { findImportProblems } from "@/scripts/find-import-problems";

const check = (files: Record<string, string>) => findImportProblems(new Map(Object.entries(files)));
const importOf = (path: string) => `import { a } from "@/${path.replace(/\.tsx?$/, "")}";`;
const checkEdge = (from: string, to: string) => check({ [from]: importOf(to), [to]: "" });

test.each([
  ["app/page.tsx", "components/chat/list.tsx"],
  ["components/chat/list.tsx", "lib/chat/schema.ts"],
  ["lib/chat/send.ts", "lib/infra/log.ts"],
  ["lib/keys/open.ts", "lib/keys/envelope.ts"],
  ["cli/main.ts", "supabase/migrate.ts"],
])("%s may import %s", (from, to) => expect(checkEdge(from, to)).toEqual([]));

test.each([
  ["lib/infra/log.ts", "lib/chat/send.ts"],
  ["lib/chat/send.ts", "components/chat/list.tsx"],
  ["lib/chat/send.ts", "supabase/migrate.ts"],
  ["lib/chat/send.ts", "lib/keys/envelope.ts"],
  ["components/chat/list.tsx", "lib/chat/send.ts"],
  ["components/ui/button.tsx", "lib/chat/schema.ts"],
])("%s may not import %s", (from, to) => {
  expect(checkEdge(from, to)).toEqual([expect.stringContaining(`${from} may not import ${to}`)]);
});

test.each([
  'import {\n  a,\n  b,\n} from "../chat/send";',
  'import type { A } from "@/lib/chat/send";',
  'import "../chat/send";',
  'export * from "../chat/send";',
  'const a = await import("../chat/send");',
  'import { a } from "../chat";',
])("notices %j", (text) => {
  expect(check({ "lib/infra/log.ts": text, "lib/chat/send.ts": "", "lib/chat/index.ts": "" })).toHaveLength(1);
});

test("names a cycle between features once", () => {
  const files = {
    "lib/a/x.ts": importOf("lib/b/x"),
    "lib/b/x.ts": importOf("lib/c/x"),
    "lib/c/x.ts": importOf("lib/a/x"),
  };
  expect(check(files)).toEqual(["Features form a cycle: a → b → c → a"]);
});

test("follows a schema's imports to server code, but not through types", () => {
  const helper = { "lib/a/helper.ts": 'import { hash } from "node:crypto";' };
  expect(check({ ...helper, "lib/a/schema.ts": 'export * from "./helper";' })).toEqual([
    expect.stringContaining("node:crypto"),
  ]);
  expect(check({ ...helper, "lib/a/schema.ts": 'import type { A } from "./helper";' })).toEqual([]);
});

test("keeps the environment to infra", () => {
  expect(check({ "lib/a/x.ts": "process.env.A", "lib/infra/x.ts": "process.env.A" })).toEqual([
    expect.stringContaining("lib/a/x.ts"),
  ]);
});
