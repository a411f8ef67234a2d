import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { EvalCase } from "@/lib/assistant/evals/schema";
import { SetupError } from "@/lib/core/infra/settings";
import type { Site } from "./connect-to-site";
import { fetchRemote, listTargets, type Remote } from "./list-targets";
import type { Target } from "./name-folders";
import { CASES_FILE, PROMPT_FILE, readCasesFile, readPromptFile } from "./prompt-files";

/** A file that is not there leaves the site's copy as it is. */
export type Draft = Target & {
  remote: Remote;
  prompt: string;
  cases: EvalCase[];
  /** The drafts whose cases a run of this prompt also runs. */
  affected: Draft[];
  /** How many cases that run has in all. */
  caseCount: number;
};

export const changesPrompt = ({ prompt, remote }: Draft): boolean => prompt !== remote.prompt;
export const changesCases = ({ cases, remote }: Draft): boolean => !isDeepStrictEqual(cases, remote.set.cases);

/** The tenant's prompt reaches all others, and a workspace's reaches the assistants that answer there. */
function affects(changed: Target, other: Target): boolean {
  if (changed === other || changed.assistantId) return false;
  return !changed.workspaceId || (!!other.assistantId && [null, changed.workspaceId].includes(other.workspaceId));
}

/** A folder with a misspelt name would otherwise be passed over in silence. */
function refuseStrays(site: Site, root: string, targets: Target[]): void {
  const owners = targets.filter(({ assistantId }) => !assistantId);
  for (const parent of ["workspaces", ...owners.map(({ folder }) => posix.join(folder, "assistants"))]) {
    if (!existsSync(join(root, parent))) continue;
    const folders = targets.map(({ folder }) => folder).filter((folder) => posix.dirname(folder) === parent);
    const stray = readdirSync(join(root, parent), { withFileTypes: true }).find(
      (entry) => entry.isDirectory() && !folders.includes(`${parent}/${entry.name}`),
    );
    if (!stray) continue;
    const kind = parent === "workspaces" ? "workspace" : "assistant";
    throw new SetupError(
      `${parent}/${stray.name} matches no ${kind} of ${site.host}. Its folders are: ${folders.join(", ") || "none"}. Rename it or, if its ${kind} is gone, delete it.`,
    );
  }
}

/** Reads and checks every file before anything is sent. A prompt comes before those that it affects. */
export async function loadDrafts(site: Site, root: string): Promise<Draft[]> {
  const targets = await listTargets(site, root);
  refuseStrays(site, root, targets);
  const drafts: Draft[] = [];
  for (const target of targets) {
    const prompt = readPromptFile(join(root, target.folder, PROMPT_FILE));
    const cases = readCasesFile(join(root, target.folder, CASES_FILE));
    if (prompt === undefined && cases === undefined) continue;
    const remote = await fetchRemote(site, target);
    const content = { prompt: prompt ?? remote.prompt, cases: cases ?? remote.set.cases };
    drafts.push({
      ...target,
      ...content,
      remote,
      affected: [],
      caseCount: content.cases.length + remote.set.affectedCases,
    });
  }
  if (drafts.length === 0)
    throw new SetupError(`There is no ${PROMPT_FILE} in ${root}. Pull first, or name the folder with --dir.`);
  for (const draft of drafts) {
    draft.affected = drafts.filter((other) => affects(draft, other));
    for (const { cases, remote } of draft.affected) draft.caseCount += cases.length - remote.set.cases.length;
  }
  return drafts;
}
