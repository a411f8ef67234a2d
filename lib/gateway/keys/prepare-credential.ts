import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { slugify } from "@/lib/core/text/schema";
import type { Credential } from "@/lib/gateway/providers/connect";
import { findUrlProblem, isExempt } from "@/lib/gateway/providers/guard-address";
import {
  COMPATIBLE,
  type ConfigField,
  CUSTOM_PREFIX,
  cleanKey,
  inspectKey,
  kindOf,
  labelOf,
  normalizeAzureEndpoint,
  normalizeBaseUrl,
  PROVIDERS,
  type ProviderConfig,
} from "@/lib/gateway/providers/schema";
import type { KeyOptions, NewKey } from "./schema";

const READERS: Record<ConfigField, (options: KeyOptions) => ProviderConfig> = {
  baseUrl({ baseUrl: typed = "" }) {
    const baseUrl = normalizeBaseUrl(typed);
    if (!baseUrl) {
      throw fieldError(
        "baseUrl",
        "Give the endpoint's base URL, such as https://llm.example.com/v1, with no password or query in it.",
      );
    }
    const url = new URL(baseUrl);
    const problem = isExempt(url) ? undefined : findUrlProblem(url);
    if (problem) throw fieldError("baseUrl", problem);
    return { baseUrl };
  },
  endpoint({ endpoint = "" }) {
    const baseUrl = normalizeAzureEndpoint(endpoint);
    if (!baseUrl) throw fieldError("endpoint", phrase("keys.errors.badEndpoint"));
    return { baseUrl };
  },
  deployments(options) {
    const deployments = [...new Set(options.deployments?.map((name) => name.trim()).filter(Boolean))];
    if (deployments.length === 0 || !deployments.every((name) => /^\w[\w.-]{0,63}$/.test(name))) {
      throw fieldError("deployments", phrase("keys.errors.badDeployments"));
    }
    return { deployments };
  },
  region(options) {
    const region = options.region?.trim().toLowerCase() ?? "";
    if (!/^[a-z]{2}(-gov)?-[a-z]{4,12}-\d$/.test(region)) throw fieldError("region", phrase("keys.errors.badRegion"));
    return { region };
  },
  anthropicWorkspaceId(options) {
    const workspaceId = options.anthropicWorkspaceId?.trim();
    if (workspaceId && !/^wrkspc_\w{1,100}$/.test(workspaceId)) {
      throw fieldError("anthropicWorkspaceId", phrase("keys.errors.badWorkspaceId"));
    }
    return workspaceId ? { workspaceId } : {};
  },
};

function readConfig(input: NewKey): ProviderConfig {
  const wanted = PROVIDERS[kindOf(input.provider)].fields ?? [];
  // Dropping a base URL in silence would send the key somewhere that its owner did not mean.
  const stray = (Object.keys(READERS) as ConfigField[]).find(
    (field) => input[field]?.length && !wanted.includes(field),
  );
  if (stray) throw fieldError(stray, `${labelOf(input.provider)} takes no ${stray}.`);
  return Object.assign({}, ...wanted.map((field) => READERS[field](input)));
}

/** Everything but the key is stored and shown in the clear, so the key, or a long piece of it, may be nowhere else. */
function refuseKeyInClear(input: NewKey, apiKey: string): void {
  if (apiKey.length <= 12) return;
  const piece = Math.min(apiKey.length, 24);
  const holdsKey = (text: string): boolean =>
    Array.from({ length: text.length - piece + 1 }, (_, at) => text.slice(at, at + piece)).some((part) =>
      apiKey.includes(part),
    );
  const field = (["keyName", ...Object.keys(READERS)] as ("keyName" | ConfigField)[]).find((name) =>
    [input[name] ?? []].flat().some(holdsKey),
  );
  if (field) throw fieldError(field, phrase("keys.errors.keyInClear"));
}

/** From what a person pasted to what is stored, or a 400 that names the field. `keyField` is its name in the request. */
export function prepareCredential(input: NewKey, keyField: string): Credential {
  const apiKey = cleanKey(input.key);
  const problem = inspectKey(kindOf(input.provider), apiKey);
  if (problem && !(problem.canForce && input.force)) {
    const wording = { key: `keys.problems.${problem.reason}`, values: problem.values };
    throw fieldError(keyField, wording, problem.canForce ? "key_prefix_mismatch" : "invalid_request");
  }
  refuseKeyInClear(input, apiKey);
  const config = readConfig(input);
  if (input.provider !== COMPATIBLE) return { provider: input.provider, apiKey, config };
  const name = slugify(input.keyName ?? "") || slugify(new URL(config.baseUrl ?? "").host);
  return { provider: `${CUSTOM_PREFIX}${name}`, apiKey, config };
}
