import { Agent } from "undici";
import { createFetch, type Fetch } from "@/lib/core/infra/create-fetch";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { readSetting } from "@/lib/core/infra/settings";
import { ProviderFailure } from "./failure";
import { createGuardedPool, findUrlProblem, isExempt } from "./guard-address";
import { settingNames } from "./read-environment";
import {
  COMPATIBLE,
  isAzureResource,
  kindOf,
  normalizeAzureEndpoint,
  PROVIDERS,
  type ProviderConfig,
  type ProviderKind,
} from "./schema";

/** An opened key. It lives for one request, and is never cached or logged. */
export type Credential = {
  provider: string;
  apiKey: string;
  config: ProviderConfig;
  /** Told each time that a whole request has gone out with this key. From then on the provider may charge for it. */
  onSent?: () => void;
};
/** What every provider's SDK is made with. */
export type SdkOptions = { apiKey: string; baseURL: string; fetch: Fetch };
export type Connection = SdkOptions & { kind: ProviderKind; config: ProviderConfig };

const MAX_REPLY_BYTES = 64 * 1024 * 1024;

/** It sets no limit on time: each kind of call brings its own, as a signal. */
const POOL_LIMITS = { headersTimeout: 0, bodyTimeout: 0, maxResponseSize: MAX_REPLY_BYTES, keepAliveTimeout: 30_000 };

// Tenants share connections, never credentials.
const openPool = oncePerProcess("provider-pool", () => new Agent(POOL_LIMITS));
const guardedPool = oncePerProcess("guarded-provider-pool", () => createGuardedPool(POOL_LIMITS));

function poolForTenantEndpoint(baseURL: string): Agent {
  const url = new URL(baseURL);
  if (isExempt(url)) return openPool();
  if (findUrlProblem(url)) throw new ProviderFailure({ kind: "blocked_address" });
  return guardedPool();
}

function fetchBy(pool: Agent, onRequestSent: Credential["onSent"]): Fetch {
  if (!onRequestSent) return createFetch(pool);
  return createFetch(
    pool.compose((dispatch) => (options, handler) => dispatch(options, Object.assign(handler, { onRequestSent }))),
  );
}

function readOverride(kind: ProviderKind, config: ProviderConfig): string | undefined {
  const override = kind === COMPATIBLE ? undefined : readSetting(...settingNames(kind, "BASE_URL"));
  if (!override || kind !== "azure" || !isAzureResource(override)) return override?.replace(/\/+$/, "");
  // This is the operator's own resource, for the environment's key. It must not receive a key saved for another.
  return config.baseUrl ? undefined : (normalizeAzureEndpoint(override) ?? undefined);
}

/** Where a key's calls go, and by which pool. */
export function connect({ provider, apiKey, config, onSent }: Credential): Connection {
  const kind = kindOf(provider);
  // Given no key, an SDK would take the server's own from the environment.
  if (!apiKey && kind !== COMPATIBLE) throw new ProviderFailure({ kind: "invalid_key" });
  const own = kind === "bedrock" ? `https://bedrock-runtime.${config.region}.amazonaws.com` : PROVIDERS[kind].baseUrl;
  const trusted = readOverride(kind, config) ?? own;
  if (trusted) return { kind, apiKey, config, baseURL: trusted, fetch: fetchBy(openPool(), onSent) };
  if (!config.baseUrl) throw new ProviderFailure({ kind: "unreachable" });
  return {
    kind,
    apiKey,
    config,
    baseURL: config.baseUrl,
    fetch: fetchBy(poolForTenantEndpoint(config.baseUrl), onSent),
  };
}
