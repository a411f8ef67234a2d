import type { Sql } from "postgres";
import type { FunctionSources } from "./apply-schemas";

type Routine = {
  signature: string;
  name: string;
  /** How a statement names it when its name is not enough. */
  withTypes: string;
  /** What "create or replace" cannot change: the parameters' names and the result. */
  shape: string;
  defaults: number;
  definition: string;
  grantees: string[];
};

const listRoutines = (sql: Sql): Promise<Routine[]> => sql<Routine[]>`
  select (pg_identify_object('pg_proc'::regclass, oid, 0)).identity as signature, name,
    format('%s(%s)', name, oidvectortypes(proargtypes)) as "withTypes",
    concat(pg_get_function_identity_arguments(oid), ' returns ', pg_get_function_result(oid)) as shape,
    pronargdefaults as defaults, pg_get_functiondef(oid) as definition,
    array(select case grantee when 0 then 'public' else grantee::regrole::text end
      from aclexplode(coalesce(proacl, acldefault('f', proowner))) where grantee <> proowner order by 1) as grantees
  from pg_proc p, format('%s.%I', pronamespace::regnamespace, proname) as name
  where prokind = 'f' and pronamespace::regnamespace::text in ('public', 'private')
    and not exists (select from pg_depend where classid = 'pg_proc'::regclass and objid = p.oid and deptype in ('e', 'i'))
  order by oid`;

const canReplace = (old: Routine, wanted: Routine): boolean =>
  old.shape === wanted.shape && old.defaults <= wanted.defaults;

/** PostgreSQL checks the body of an SQL function when it is made, so what it calls must be made first. */
function putCalledFirst(routines: Routine[]): Routine[] {
  const seen = new Set<Routine>();
  function visit(routine: Routine): Routine[] {
    if (seen.has(routine)) return [];
    seen.add(routine);
    const isChecked = /^ LANGUAGE sql$/m.test(routine.definition);
    const called = isChecked ? routines.filter(({ name }) => routine.definition.includes(`${name}(`)) : [];
    return [...called.flatMap(visit), routine];
  }
  return routines.flatMap(visit);
}

/** The statements that give the migrated database the functions of the declared one, with their grants. */
export async function planFunctions(migrated: Sql, declared: Sql, sources: FunctionSources): Promise<string> {
  const [before, after] = await Promise.all([listRoutines(migrated), listRoutines(declared)]);
  const findTwin = (routine: Routine, among: Routine[]): Routine | undefined =>
    among.find((other) => other.signature === routine.signature);
  const dropped = before.filter((old) => {
    const wanted = findTwin(old, after);
    return !wanted || !canReplace(old, wanted);
  });
  const kept = before.filter((old) => !dropped.includes(old));

  function writeFunction(wanted: Routine, old?: Routine): string[] {
    const source = sources.get(wanted.signature);
    if (!source || old?.definition === wanted.definition) return [];
    return [source.comment + (old ? source.code.replace(/^create/i, "create or replace") : source.code)];
  }

  function writeGrants(wanted: Routine, old?: Routine): string[] {
    const isOverloaded = after.some((other) => other !== wanted && other.name === wanted.name);
    const target = `execute on function ${isOverloaded ? wanted.withTypes : wanted.name}`;
    const revoked = old?.grantees.filter((role) => !wanted.grantees.includes(role)) ?? [];
    return [
      ...(revoked.length > 0 ? [`revoke ${target} from ${revoked.join(", ")};`] : []),
      ...(wanted.grantees.length > 0 ? [`grant ${target} to ${wanted.grantees.join(", ")};`] : []),
    ];
  }

  const changed = after.filter((wanted) => {
    const old = findTwin(wanted, kept);
    return old?.definition !== wanted.definition || old.grantees.join() !== wanted.grantees.join();
  });
  const drops = dropped.toReversed().map((old) => `drop function ${old.withTypes};`);
  const writes = putCalledFirst(changed).map((wanted) => {
    const old = findTwin(wanted, kept);
    return [...writeFunction(wanted, old), ...writeGrants(wanted, old)].join("\n");
  });
  return [drops.join("\n"), ...writes].filter(Boolean).join("\n\n");
}
