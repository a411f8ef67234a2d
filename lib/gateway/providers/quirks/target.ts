import type { Api } from "../choose-api";
import type { ProviderKind } from "../schema";

/** Where one request goes. */
export type Target = { kind: ProviderKind; name: string; api: Api };

export const isClaude = ({ kind, name }: Target): boolean => kind === "anthropic" || /claude/i.test(name);
