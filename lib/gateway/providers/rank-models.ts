import { isEmbedderName, PROVIDERS, type ProviderConfig, type ProviderKind } from "./schema";

/** Cheap general models first: the provider's preferred ones, then those whose names say that they are small. */
export function rankModels(kind: ProviderKind, names: string[]): string[] {
  const known = (PROVIDERS[kind].preferredModels ?? []).flatMap(
    (wanted) => names.find((n) => n === wanted) ?? names.find((n) => n.includes(wanted)) ?? [],
  );
  const small = names.filter((name) => /mini\b|flash|haiku|small|lite/.test(name.replace("gemini", "")));
  return [...new Set([...known, ...small, ...names])];
}

/** For a key whose models have not been listed. */
export function guessDefaultModel(kind: ProviderKind, { deployments }: ProviderConfig): string | undefined {
  return deployments?.find((name) => !isEmbedderName(name)) ?? PROVIDERS[kind].preferredModels?.[0];
}
