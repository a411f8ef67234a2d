import { type GoldenSet, goldenSetSchema } from "@/lib/assistant/evals/schema";
import { type PromptHistory, type ScopeList, withScope } from "@/lib/gateway/prompts/schema";
import type { Site } from "./connect-to-site";
import { hashContent, readLock, recordSeen } from "./lock-file";
import { nameFolders, scopeOf, type Target } from "./name-folders";
import { normalizeText } from "./prompt-files";

export type Remote = Pick<PromptHistory, "live"> & { prompt: string; version: number; newest: number; set: GoldenSet };

export async function listTargets(site: Site, root: string): Promise<Target[]> {
  const lock = readLock(root)[site.host] ?? {};
  return nameFolders(await site.call<ScopeList>("GET", "/api/admin/prompt/scopes"), lock);
}

export async function fetchRemote(site: Site, target: Target): Promise<Remote> {
  const scope = scopeOf(target);
  const { live, versions } = await site.call<PromptHistory>("GET", withScope("/api/admin/prompt/versions", scope));
  const set = goldenSetSchema.parse(await site.call("GET", withScope("/api/admin/prompt/cases", scope)));
  return {
    live,
    set,
    prompt: normalizeText(live?.prompt ?? ""),
    version: live?.version ?? 0,
    newest: versions[0]?.version ?? 0,
  };
}

export function markSeen(site: Site, root: string, target: Target, remote: Omit<Remote, "live">): void {
  const { folder, workspaceId, assistantId } = target;
  const { version, newest, prompt, set } = remote;
  const hashes = { promptHash: hashContent(prompt), casesHash: hashContent(set.cases) };
  recordSeen(root, site.host, folder, { workspaceId, assistantId, version, newest, revision: set.revision, ...hashes });
}
