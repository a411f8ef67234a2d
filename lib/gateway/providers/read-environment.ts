import { type Environment, readSetting } from "@/lib/core/infra/settings";
import { guessDefaultModel } from "./rank-models";
import { COMPATIBLE, kindOf, PROVIDER_KINDS, PROVIDERS, type ProviderConfig, type ProviderKind } from "./schema";

const KINDS = PROVIDER_KINDS.filter((kind) => kind !== COMPATIBLE);

export function settingNames(kind: ProviderKind, suffix: "API_KEY" | "BASE_URL"): string[] {
  return (PROVIDERS[kind].settingStems ?? [kind.toUpperCase()]).map((stem) => `${stem}_${suffix}`);
}

export type EnvironmentKey = { apiKey: string; config: ProviderConfig; setting: string };

/** The operator's key for a provider, from the server's settings. */
export function readEnvironmentKey(provider: string): EnvironmentKey | undefined {
  const kind = kindOf(provider);
  const setting = kind === COMPATIBLE ? undefined : settingNames(kind, "API_KEY").find((name) => readSetting(name));
  const apiKey = setting && readSetting(setting);
  if (!setting || !apiKey) return undefined;
  const configs: Partial<Record<ProviderKind, ProviderConfig>> = {
    anthropic: { workspaceId: readSetting("ANTHROPIC_WORKSPACE_ID") },
    azure: { deployments: readSetting("AZURE_DEPLOYMENTS")?.split(/[\s,]+/) },
    bedrock: { region: readSetting("BEDROCK_REGION") },
  };
  return { apiKey, setting, config: configs[kind] ?? {} };
}

/** Each chat provider that has an environment key, with its default model. */
export function listEnvironmentProviders(): Record<string, string | null> {
  const entries = KINDS.filter((kind) => PROVIDERS[kind].chats !== false).flatMap((kind) => {
    const key = readEnvironmentKey(kind);
    return key ? [[kind, guessDefaultModel(kind, key.config) ?? null]] : [];
  });
  return Object.fromEntries(entries);
}

export function findProviderSettingProblems(environment: Environment): string[] {
  const given = (name: string): string | undefined => environment[name]?.trim() || undefined;
  const problems = KINDS.flatMap((kind) => [
    ...settingNames(kind, "BASE_URL")
      .filter((name) => given(name) && !/^https?:$/.test(URL.parse(given(name) ?? "")?.protocol ?? ""))
      .map((name) => `${name} must be an http or https URL`),
    ...settingNames(kind, "API_KEY")
      .filter((name) => /[^\x21-\x7e]/.test(given(name) ?? ""))
      .map((name) => `${name} holds a space or a character that no key has`),
  ]);
  const needs = { AZURE_API_KEY: ["AZURE_BASE_URL", "AZURE_DEPLOYMENTS"], BEDROCK_API_KEY: ["BEDROCK_REGION"] };
  for (const [key, names] of Object.entries(needs)) {
    if (given(key)) problems.push(...names.filter((n) => !given(n)).map((n) => `${n} is needed when ${key} is set`));
  }
  return problems;
}
