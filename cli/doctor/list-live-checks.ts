import pLimit from "p-limit";
import type { Sql } from "postgres";
import { SetupError } from "@/lib/core/infra/settings";
import { meterProbes, type ProbedKey } from "@/lib/gateway/keys/meter-probes";
import { openKey } from "@/lib/gateway/keys/open-key";
import { type Payer, payerSchema } from "@/lib/gateway/keys/schema";
import { findListPrice } from "@/lib/gateway/prices/find-list-price";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { kindOf, PROVIDERS } from "@/lib/gateway/providers/schema";
import { tryModel } from "@/lib/gateway/providers/try-model";
import { type Check, type Finding, fault, note, ok } from "./check";

/** `label` tells the operator which key is meant. */
type LiveKey = ProbedKey & { payer: Payer; label: string };

const AT_ONCE = 8;

async function listKeys(sql: Sql, agency: string | undefined): Promise<LiveKey[]> {
  const tenants = await sql`
    select id, slug, is_root from public.tenants
    where suspension_reason is null and slug = coalesce(${agency ?? null}, slug)`;
  if (agency && tenants.length === 0) throw new SetupError(`There is no active agency with the slug "${agency}".`);
  const rows = await sql`
    select k.id, k.tenant_id as "tenantId", k.workspace_id as "workspaceId", k.scope, k.provider, k.config,
      k.key_name as "keyName", k.key_hint as hint, k.default_model as "defaultModel", t.slug
    from public.provider_keys k join public.tenants t on t.id = k.tenant_id
    where k.is_active and t.id in (select jsonb_array_elements_text(${sql.json(tenants.map(({ id }) => id))})::uuid)
    order by t.slug, k.created_at`;
  const saved = rows.map(({ id, tenantId, workspaceId, scope, provider, slug, hint, ...rest }) => ({
    id,
    tenantId,
    workspaceId,
    scope,
    provider,
    payer: payerSchema.parse({ id, tenantId, scope, provider, ...rest }),
    label: `${slug}, ${scope} key${hint ? ` …${hint}` : ""}`,
  }));
  const root = tenants.find(({ is_root }) => is_root);
  const fromSettings = Object.entries(root ? listEnvironmentProviders() : {}).map(([provider, defaultModel]) => {
    const payer = { scope: "environment", provider, defaultModel } as const;
    return { ...payer, tenantId: root?.id, payer, label: "environment key" };
  });
  return [...fromSettings, ...saved].filter(({ provider }) => PROVIDERS[kindOf(provider)].chats !== false);
}

async function tryKey(key: LiveKey): Promise<Finding> {
  const { provider, defaultModel } = key.payer;
  if (!defaultModel)
    return note(`${key.label}, ${provider}: It has no default model. Check it in Settings → Providers.`);
  const model = `${provider}/${defaultModel}`;
  const credential = await openKey(key.payer).catch(() => undefined);
  if (!credential) return fault(`${key.label}, ${model}: The key does not open.`);
  const trial = await meterProbes(key, undefined, (onProbe) => tryModel(credential, defaultModel, onProbe));
  const unpriced = !trial.fault && !findListPrice(model) ? ["It has no list price."] : [];
  const text = `${key.label}, ${model}: ${[...trial.worked, ...trial.doubts, ...unpriced, trial.fault ?? ""].join(" ").trim()}`;
  return (trial.fault ? fault : trial.doubts.length > 0 ? note : ok)(text);
}

/** One check for each key in use. They start at once, a few at a time, and are read in order. */
export async function listLiveChecks(sql: Sql, agency: string | undefined): Promise<Check[]> {
  const keys = await listKeys(sql, agency);
  const check = (run: Check["run"]): Check => ({ name: "Live", run, ifItThrows: "Mend any fault above." });
  if (keys.length === 0) return [check(async () => note("There is no key to try."))];
  const limit = pLimit(AT_ONCE);
  return keys.map((key) => {
    const finding = limit(tryKey, key);
    // It may fail before its turn to be read comes.
    finding.catch(() => {});
    return check(() => finding);
  });
}
