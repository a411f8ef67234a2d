import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { LAST_RELEASED_VERSION } from "@/scripts/database/last-released-version";
import { type ScratchServer, startScratchServer } from "@/scripts/database/start-scratch-server";
import { writeMigration } from "@/scripts/database/write-migration";

const RELEASED = `${LAST_RELEASED_VERSION}_notes.sql`;
const SCHEMA = "supabase/schemas/notes.sql";
const TYPES = "lib/core/infra/database.types.ts";
const NOTES = `alter default privileges revoke execute on functions from public;
alter default privileges in schema public revoke execute on functions from anon, authenticated;
create schema private;
create table public.notes (id integer primary key);

-- Counts naïvely; it’s a small table.
create function public.count_notes(p_from integer default 0) returns bigint
language sql as $$ select count(*) from public.notes where id >= p_from; $$;
grant execute on function public.count_notes to service_role;

create function private.touch() returns trigger language plpgsql as $$ begin return new; end $$;
create trigger touch before update on public.notes for each row execute function private.touch();
`;

let server: ScratchServer;
beforeAll(async () => {
  server = await startScratchServer();
});
afterAll(() => server?.[Symbol.asyncDispose]());

function makeFolder() {
  const root = mkdtempSync(join(tmpdir(), "livery-change-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const read = (path: string) => readFileSync(join(root, path), "utf8");
  const write = (path: string, text: string) => writeFileSync(join(root, path), text);
  function edit(path: string, from: string | RegExp, to: string) {
    expect(read(path)).toMatch(from);
    write(
      path,
      read(path).replace(from, () => to),
    );
  }
  const migrations = () => readdirSync(join(root, "supabase/migrations")).sort();
  const newest = () => `supabase/migrations/${migrations().at(-1)}`;
  const functions = () =>
    read(newest())
      .split(/^-- (?:BEGIN|END) .*$/m)[1]
      .trim();
  return { root, read, write, edit, migrations, newest, functions };
}

/** A project with one released migration, and schemas that agree with it. */
function makeProject() {
  const folder = makeFolder();
  for (const path of ["supabase/migrations", "supabase/schemas", "lib/core/infra"])
    mkdirSync(join(folder.root, path), { recursive: true });
  folder.write(`supabase/migrations/${RELEASED}`, NOTES);
  folder.write(SCHEMA, `set check_function_bodies = off;\n${NOTES}`);
  const change = (name = "edit") => writeMigration(server, pathToFileURL(`${folder.root}/`), name);
  const changeAndAgree = async (name?: string) =>
    expect(await change(name)).toEqual({ fileName: expect.any(String), differences: [] });
  return { ...folder, change, changeAndAgree };
}

test("a changed function is replaced as it is written, with its comment and its grant", async () => {
  const project = makeProject();
  project.edit(SCHEMA, "id >= p_from", "id > p_from");
  await project.changeAndAgree();
  expect(project.functions()).toBe(`-- Counts naïvely; it’s a small table.
create or replace function public.count_notes(p_from integer default 0) returns bigint
language sql as $$ select count(*) from public.notes where id > p_from; $$;
grant execute on function public.count_notes to service_role;`);
});

test.each([
  ["parameter's type", "p_from integer", "p_from bigint"],
  ["parameter's name", /p_from/g, "p_first"],
  ["result", "returns bigint", "returns numeric"],
  ["default, by removing it", " default 0", ""],
])("a function that changes its %s is dropped and made again", async (_, from, to) => {
  const project = makeProject();
  project.edit(SCHEMA, from, to);
  await project.changeAndAgree();
  expect(project.functions()).toMatch(/^drop function public.count_notes\(integer\);\n\n.*\ncreate function /);
});

test("new functions come after those that they call, and reach the types", async () => {
  const project = makeProject();
  project.write(
    "supabase/schemas/sums.sql",
    `create function public.add_up() returns integer language sql as $$ select private.one() + 1 $$;
create function private.one() returns integer language sql as $$ select 1 $$;`,
  );
  await project.changeAndAgree();
  expect(project.functions()).toMatch(/^create function private.one.*\n\ncreate function public.add_up.*$/);
  expect(project.read(TYPES)).toContain("add_up: {");
});

test("an overload is granted by its types, and its namesake is left alone", async () => {
  const project = makeProject();
  const overload = `create function public.count_notes(p_a text, p_b text) returns integer language sql as $$ select 1 $$;
grant execute on function public.count_notes(text, text) to authenticated;`;
  project.write("supabase/schemas/overload.sql", overload);
  await project.changeAndAgree();
  expect(project.functions()).toBe(overload);
});

test("a changed grant leaves the function alone", async () => {
  const project = makeProject();
  project.edit(SCHEMA, "to service_role", "to authenticated");
  await project.changeAndAgree();
  expect(project.functions()).toBe(`revoke execute on function public.count_notes from service_role;
grant execute on function public.count_notes to authenticated;`);
});

test("the same name rewrites the newest migration, and undoing the edit removes it", async () => {
  const project = makeProject();
  project.edit(SCHEMA, "count(*)", "count(*) + 1");
  await project.changeAndAgree();
  const files = project.migrations();
  project.edit(SCHEMA, "+ 1", "+ 2");
  await project.changeAndAgree();
  expect(project.migrations()).toEqual(files);
  expect(project.functions()).toContain("count(*) + 2");
  expect(project.functions()).not.toContain("+ 1");

  project.edit(SCHEMA, " + 2", "");
  expect(await project.change()).toEqual({ differences: [] });
  expect(project.migrations()).toEqual([RELEASED]);
});

test("a released migration is never rewritten, even under its own name", async () => {
  const project = makeProject();
  project.edit(SCHEMA, "count(*)", "count(id)");
  await project.changeAndAgree("notes");
  expect(project.migrations()).toEqual([RELEASED, expect.stringMatching(/^\d{14}_notes.sql$/)]);
  expect(project.read(`supabase/migrations/${RELEASED}`)).toBe(NOTES);
});

test("a new migration sorts after one that is dated in the future, which stays as it is", async () => {
  const project = makeProject();
  project.write("supabase/migrations/29990101000000_edit.sql", "select 1;");
  project.write("supabase/migrations/29990101000001_other.sql", "select 2;");
  project.edit(SCHEMA, "count(*)", "count(id)");
  expect(await project.change("edit")).toEqual({ fileName: "29990101000002_edit.sql", differences: [] });
  expect(project.read("supabase/migrations/29990101000000_edit.sql")).toBe("select 1;");
});

test("a column and a trigger are left to the developer, whose statements are kept", async () => {
  const project = makeProject();
  const column = "alter table public.notes add column rank integer not null default 0;";
  const trigger = "create trigger check_rank before insert on public.notes execute function private.check_rank();";
  project.edit(SCHEMA, "primary key", "primary key, rank integer not null default 0");
  project.edit(SCHEMA, "id >= p_from", "rank >= p_from");
  project.write(
    "supabase/schemas/rank.sql",
    `create function private.check_rank() returns trigger language plpgsql as $$ begin return null; end $$;\n${trigger}`,
  );
  const first = await project.change();
  expect(first.failure).toContain('column "rank" does not exist');
  expect(first.differences).toEqual([
    "column public.notes.rank is only in schemas/\n  schemas:    integer not null default 0",
    expect.stringContaining("trigger check_rank on public.notes is only in schemas/"),
  ]);

  project.edit(project.newest(), /^/, `${column}\n`);
  expect(await project.change()).toEqual({ fileName: first.fileName, differences: [first.differences[1]] });
  project.edit(project.newest(), /$/, trigger);
  await project.changeAndAgree();
  const written = project.read(project.newest());
  expect([written.split("\n").at(0), written.split("\n").at(-2)]).toEqual([column, trigger]);
  await project.changeAndAgree();
  expect(project.read(project.newest())).toBe(written);
});

test("a removed function is dropped, but never with the trigger that needs it", async () => {
  const project = makeProject();
  project.edit(SCHEMA, /create function private.touch.*/s, "");
  expect((await project.change()).failure).toContain("trigger touch on table notes depends on");
  project.edit(project.newest(), /^/, "drop trigger touch on public.notes;\n");
  await project.changeAndAgree();
  expect(project.functions()).toBe("drop function private.touch();");
});

test("a migration that lost one of its two marks is left as it is", async () => {
  const project = makeProject();
  project.edit(SCHEMA, "count(*)", "count(id)");
  await project.changeAndAgree();
  project.edit(project.newest(), /-- END.*/, "select 'mine';");
  await expect(project.change()).rejects.toThrow('one "-- END functions" line');
  expect(project.read(project.newest())).toContain("select 'mine';");
});

test.each([
  ["create table", "create tabel", 'schemas/notes.sql:5: syntax error at or near "tabel"'],
  ["on public.notes", "on public.nodes", 'schemas/notes.sql:13: relation "public.nodes" does not exist'],
  ["count(*)", "private.gone()", "schemas/notes.sql:8: function private.gone() does not exist"],
  ["return new;", "retrun new;", "schemas/notes.sql:12: syntax error"],
  ["create function private", "create or replace function private", 'schemas/notes.sql:12: leave out "or replace"'],
])("writing `%s` as `%s` is named with its line, and nothing is written", async (from, to, message) => {
  const project = makeProject();
  project.edit(SCHEMA, from, to);
  await expect(project.change()).rejects.toThrow(message);
  expect(project.migrations()).toEqual([RELEASED]);
});

test("`npm run db:change` works on a copy of this project", () => {
  const copy = makeFolder();
  const source = join(import.meta.dirname, "../..");
  for (const path of ["package.json", "tsconfig.json", "scripts/database", "supabase", "lib/core"])
    cpSync(join(source, path), join(copy.root, path), { recursive: true });
  symlinkSync(join(source, "node_modules"), join(copy.root, "node_modules"));
  const run = (name: string) =>
    spawnSync("npm", ["run", "db:change", "--", name], { cwd: copy.root, encoding: "utf8" });
  expect(run("Not a name")).toMatchObject({ status: 1, stderr: expect.stringContaining("in lower case") });

  const brand = "supabase/schemas/3-agency/20-brand.sql";
  copy.edit(brand, "function public.get_brand_image(", "function public.get_brand_image(p_size integer, ");
  expect(run("size_images")).toMatchObject({ status: 0, stdout: expect.stringContaining("schemas/ agree") });
  expect(copy.newest()).toMatch(/_size_images.sql$/);
  expect(copy.functions().match(/^(drop|create|grant) .*?get_brand_image/gm)).toHaveLength(3);
  expect(copy.read(TYPES)).toContain("get_brand_image: {\n        Args: {\n          p_size: number;");
});
