import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type EvalCase, type GoldenSet, goldenSetSchema } from "@/lib/assistant/evals/schema";
import { SetupError } from "@/lib/core/infra/settings";
import { slugify } from "@/lib/core/text/schema";
import { type PromptHistory, type Scope, withScope } from "@/lib/gateway/prompts/schema";
import type { Site } from "./connect-to-site";
import { hashContent, readLock, recordSeen, type Seen } from "./lock-file";
import { CASES_FILE, normalizeText, PROMPT_FILE, readCasesFile, readPromptFile } from "./prompt-files";

/** One prompt with its golden set: the tenant's, in ".", or a workspace's. */
export type Target = { name: string; folder: string; workspaceId: string | null; seen: Seen | undefined };
export type Remote = Pick<PromptHistory, "live"> & { prompt: string; version: number; newest: number; set: GoldenSet };
/** A file that is not there leaves the site's copy as it is. */
export type Draft = Target & { remote: Remote; prompt: string; cases: EvalCase[] };

/** A workspace keeps its folder when it is renamed. */
export async function listTargets(site: Site, root: string): Promise<Target[]> {
  const lock = readLock(root)[site.host] ?? {};
  const workspaces = await site.call<{ id: string; name: string }[]>("GET", "/api/workspaces");
  const known = new Map(
    Object.entries(lock).flatMap(([folder, { workspaceId }]) =>
      /^workspaces\/[\w-]+$/.test(folder) && workspaces.some(({ id }) => id === workspaceId)
        ? [[workspaceId, folder]]
        : [],
    ),
  );
  const targets: Target[] = [{ name: "All workspaces", folder: ".", workspaceId: null, seen: lock["."] }];
  for (const { id, name } of workspaces) {
    const slug = slugify(name);
    const isShared =
      [...known.values()].includes(`workspaces/${slug}`) ||
      workspaces.some((other) => other.id !== id && slugify(other.name) === slug);
    const folder =
      known.get(id) ?? `workspaces/${slug && !isShared ? slug : `${slug || "workspace"}-${id.slice(0, 8)}`}`;
    targets.push({ name, folder, workspaceId: id, seen: known.has(id) ? lock[folder] : undefined });
  }
  return targets;
}

export async function fetchRemote(site: Site, scope: Scope): Promise<Remote> {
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

export function markSeen(
  site: Site,
  root: string,
  { folder, workspaceId }: Target,
  remote: Omit<Remote, "live">,
): void {
  const { version, newest, prompt, set } = remote;
  const hashes = { promptHash: hashContent(prompt), casesHash: hashContent(set.cases) };
  recordSeen(root, site.host, folder, { workspaceId, version, newest, revision: set.revision, ...hashes });
}

/** Reads and checks every file before anything is sent. The tenant's comes first. */
export async function loadDrafts(site: Site, root: string): Promise<Draft[]> {
  const targets = await listTargets(site, root);
  const parent = join(root, "workspaces");
  const stray = (existsSync(parent) ? readdirSync(parent, { withFileTypes: true }) : []).find(
    (entry) => entry.isDirectory() && !targets.some(({ folder }) => folder === `workspaces/${entry.name}`),
  );
  if (stray) {
    const folders = targets
      .slice(1)
      .map(({ folder }) => folder)
      .join(", ");
    throw new SetupError(
      `workspaces/${stray.name} matches no workspace of ${site.host}. Its folders are: ${folders}. Rename it or, if its workspace is gone, delete it.`,
    );
  }
  const drafts: Draft[] = [];
  for (const target of targets) {
    const prompt = readPromptFile(join(root, target.folder, PROMPT_FILE));
    const cases = readCasesFile(join(root, target.folder, CASES_FILE));
    if (prompt === undefined && cases === undefined) continue;
    const remote = await fetchRemote(site, target);
    drafts.push({ ...target, remote, prompt: prompt ?? remote.prompt, cases: cases ?? remote.set.cases });
  }
  if (drafts.length === 0)
    throw new SetupError(`There is no ${PROMPT_FILE} in ${root}. Pull first, or name the folder with --dir.`);
  return drafts;
}
