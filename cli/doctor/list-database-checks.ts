import type { Sql } from "postgres";
import { verifyKeys } from "@/lib/gateway/keys/sweep-keys";
import { latestVersion, readSchemaVersion } from "@/supabase/migrate";
import { type Check, type Finding, fault, note, ok } from "./check";
import { checkJobQueue } from "./check-job-queue";

async function checkSchema(sql: Sql): Promise<Finding> {
  const [found, wanted] = [await readSchemaVersion(sql), latestVersion()];
  if (found === wanted) return ok(`At ${found}.`);
  const fix = found < wanted ? "Run `livery migrate`." : "Upgrade Livery.";
  return fault(`At ${found || "no version"}, and this release needs ${wanted}. ${fix}`);
}

async function checkVault(sql: Sql): Promise<Finding> {
  const exposed = await sql`
    select rolname from pg_roles where rolname in ('anon', 'authenticated')
      and has_schema_privilege(oid, 'vault', 'usage') order by 1`;
  const roles = exposed.map(({ rolname }) => rolname).join(", ");
  if (roles) return fault(`It is open to ${roles}. Run: revoke all on schema vault from public, ${roles};`);
  // A trial secret alone would pass under any root key.
  await sql`select length(decrypted_secret) from vault.decrypted_secrets limit 1`;
  await sql`begin`;
  try {
    const [made] = await sql`select vault.create_secret('probe') as id`;
    const [read] = await sql`select decrypted_secret from vault.decrypted_secrets where id = ${made?.id}`;
    if (read?.decrypted_secret !== "probe") throw new Error("A secret did not come back as it was stored");
  } finally {
    await sql`rollback`;
  }
  return ok("It stores and returns a secret, and members cannot reach it.");
}

async function checkRowSecurity(sql: Sql): Promise<Finding> {
  const open = await sql`
    select format('alter table public.%I enable row level security;', relname) as fix from pg_class
    where relnamespace = 'public'::regnamespace and relkind in ('r', 'p') and not relrowsecurity order by 1`;
  if (open.length === 0) return ok("On for every table that the Data API serves.");
  return fault(`It is off for some tables. Run: ${open.map(({ fix }) => fix).join(" ")}`);
}

async function checkMasterKey(): Promise<Finding> {
  const seen = { key: 0, secret: 0 };
  const { failures } = await verifyKeys((done, _, kind) => (seen[kind] = done));
  const [first] = failures;
  if (!first)
    return ok(
      `Every provider key opens (${seen.key}).${seen.secret ? ` So does every other secret (${seen.secret}).` : ""}`,
    );
  const keys = failures.filter(({ kind }) => kind === "key").length;
  const secrets = failures.length - keys;
  return fault(
    (keys ? `Provider keys that do not open: ${keys}. ` : "") +
      (secrets ? `Other secrets that do not open: ${secrets}. ` : "") +
      `${first.reason} Put the master key back, or have the keys entered again; \`livery keys verify\` lists them.`,
  );
}

async function checkOperator(sql: Sql): Promise<Finding> {
  const [operator] = await sql`
    select from public.members where role = 'owner' and tenant_id = (select id from public.tenants where is_root)`;
  return operator ? ok("There is one.") : note("There is none yet. `livery start` prints the link that creates one.");
}

export function listDatabaseChecks(sql: Sql): Check[] {
  const asOwner = "Connect as the role that owns the schema.";
  return [
    { name: "Schema", run: () => checkSchema(sql), ifItThrows: asOwner },
    {
      name: "Vault",
      run: () => checkVault(sql),
      ifItThrows: "Enable the supabase_vault extension or, on the embedded stack, put vault-root.key back.",
    },
    { name: "Row security", run: () => checkRowSecurity(sql), ifItThrows: asOwner },
    {
      name: "Master key",
      run: checkMasterKey,
      ifItThrows:
        "Mend any fault above, then check SUPABASE_URL, SUPABASE_SECRET_KEY and ENCRYPTION_KEY or KMS_KEY_ARN.",
    },
    { name: "Job queue", run: () => checkJobQueue(sql), ifItThrows: "Check SUPABASE_DB_URL and SUPABASE_DB_CA." },
    { name: "Operator", run: () => checkOperator(sql), ifItThrows: "Mend any fault above." },
  ];
}
