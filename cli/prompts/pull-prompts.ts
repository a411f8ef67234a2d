import { existsSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@/lib/core/infra/settings";
import type { Site } from "./connect-to-site";
import { fetchRemote, listTargets, markSeen, type Remote } from "./list-targets";
import { hashContent } from "./lock-file";
import type { Target } from "./name-folders";
import { CASES_FILE, formatCases, PROMPT_FILE, readCasesFile, readPromptFile, writeText } from "./prompt-files";
import { isCommitted } from "./read-git";

/** A file that cannot be read is someone's unfinished edit, and matches no hash. */
function hashFile(path: string, read: (path: string) => unknown): string {
  try {
    return hashContent(read(path));
  } catch {
    return "unreadable";
  }
}

/** Writes nothing if it would lose an edit that neither Git nor the site holds. A file that is already right keeps its comments. */
export async function pullPrompts(site: Site, root: string, { force }: { force?: boolean }): Promise<number> {
  const pulled: { target: Target; remote: Remote }[] = [];
  const writes: { path: string; text: string }[] = [];
  for (const target of await listTargets(site, root)) {
    const remote = await fetchRemote(site, target);
    const { prompt, set } = remote;
    if (target.workspaceId && !target.assistantId && remote.newest === 0 && set.revision === 0) continue;
    pulled.push({ target, remote });
    const files = [
      {
        name: PROMPT_FILE,
        read: readPromptFile,
        content: prompt,
        text: prompt && `${prompt}\n`,
        seen: target.seen?.promptHash,
      },
      {
        name: CASES_FILE,
        read: readCasesFile,
        content: set.cases,
        text: formatCases(set.cases),
        seen: target.seen?.casesHash,
      },
    ];
    for (const { name, read, content, text, seen } of files) {
      const path = join(root, target.folder, name);
      const local = existsSync(path) ? hashFile(path, read) : undefined;
      if (local === hashContent(content)) continue;
      if (local && local !== seen && !force && !isCommitted(root, path)) {
        throw new SetupError(`${path} has changes that pulling would lose. Commit them first, or use --force.`);
      }
      writes.push({ path, text });
    }
  }
  for (const { path, text } of writes) writeText(path, text);
  for (const { target, remote } of pulled) {
    markSeen(site, root, target, remote);
    console.log(`${target.name}: pulled version ${remote.version}; cases: ${remote.set.cases.length}.`);
  }
  return 0;
}
