import { posix } from "node:path";
import { slugify } from "@/lib/core/text/schema";
import type { Scope, ScopeList } from "@/lib/gateway/prompts/schema";
import type { Seen } from "./lock-file";

/** One prompt with its golden set: the tenant's, in ".", a workspace's or an assistant's. */
export type Target = Pick<Seen, "workspaceId" | "assistantId"> & {
  name: string;
  folder: string;
  seen: Seen | undefined;
};
type Named = { id: string; name: string };

export const scopeOf = ({ workspaceId, assistantId }: Target): Scope =>
  assistantId ? { assistantId } : { workspaceId };

/** Each of `things` with its folder, which is the one that `kept` has for its id, or else is named after it. */
function place(
  things: Named[],
  parent: string,
  kept: Map<string | null | undefined, string>,
): (Named & { folder: string })[] {
  const taken = new Set(things.map(({ id }) => kept.get(id)));
  const namesakes = Map.groupBy(things, ({ name }) => slugify(name));
  return things.map(({ id, name }) => {
    const slug = slugify(name);
    const isFree = slug && namesakes.get(slug)?.length === 1 && !taken.has(`${parent}/${slug}`);
    const fresh = isFree ? slug : `${slug || posix.basename(parent).slice(0, -1)}-${id.slice(0, 8)}`;
    return { id, name, folder: kept.get(id) ?? `${parent}/${fresh}` };
  });
}

/** In the order of a system prompt: the tenant, its workspaces, its assistants. What is renamed keeps its folder. */
export function nameFolders({ workspaces, assistants }: ScopeList, lock: Record<string, Seen>): Target[] {
  const kept = new Map<string | null | undefined, string>();
  for (const [folder, { workspaceId, assistantId }] of Object.entries(lock)) {
    const workspaceFolder = /^workspaces\/[\w-]+(?=$|\/assistants\/)/.exec(folder)?.[0];
    if (workspaceFolder) kept.set(workspaceId, workspaceFolder);
    if (/^(workspaces\/[\w-]+\/)?assistants\/[\w-]+$/.test(folder)) kept.set(assistantId, folder);
  }
  const owners = [
    { name: "All workspaces", folder: ".", workspaceId: null },
    ...place(workspaces, "workspaces", kept).map(({ id, ...named }) => ({ ...named, workspaceId: id })),
  ];
  const byOwner = Map.groupBy(assistants, ({ workspaceId }) => workspaceId);
  const owned = owners.flatMap(({ workspaceId, ...owner }) =>
    place(byOwner.get(workspaceId) ?? [], posix.join(owner.folder, "assistants"), kept).map(({ id, name, folder }) => ({
      name: `${name} (${workspaceId ? owner.name : "assistant"})`,
      folder,
      workspaceId,
      assistantId: id,
    })),
  );
  return [...owners, ...owned].map((target: Omit<Target, "seen">) => {
    const seen = lock[target.folder];
    const isItsOwn = seen?.workspaceId === target.workspaceId && seen.assistantId === target.assistantId;
    return { ...target, seen: isItsOwn ? seen : undefined };
  });
}
