import { goldenSetSchema } from "@/lib/assistant/evals/schema";
import { SetupError } from "@/lib/core/infra/settings";
import type { LivePrompt } from "@/lib/gateway/prompts/schema";
import type { Site } from "./connect-to-site";
import { evalDraft } from "./eval-prompts";
import { markSeen } from "./list-targets";
import { changesCases, changesPrompt, type Draft, loadDrafts } from "./load-drafts";
import { scopeOf } from "./name-folders";
import { type Checkout, isInHistory, readCheckout } from "./read-git";

type PushOptions = { note?: string; override?: string; force?: boolean };

/**
 * CI does not commit the lock file back, so what was pushed from this branch's own history counts as seen. A rollback
 * never does: the next push would quietly undo it.
 */
function requireSeen(root: string, draft: Draft): void {
  const { live, version, newest, set } = draft.remote;
  const seen = draft.seen ?? { version: 0, newest: 0, revision: 0 };
  const sawPrompt =
    (seen.version === version && seen.newest === newest) ||
    (live && version === newest && !live.dirty && isInHistory(root, live.commit));
  const sawCases = seen.revision === set.revision || isInHistory(root, set.commit);
  const unseen =
    (changesPrompt(draft) && !sawPrompt && `version ${version} is live, and this folder has not seen that`) ||
    (changesCases(draft) && !sawCases && "the golden set has changed on the site");
  if (unseen)
    throw new SetupError(`${draft.name}: ${unseen}. Pull and merge first, or use --force. Nothing was pushed.`);
}

async function saveCases(site: Site, root: string, draft: Draft, { commit, dirty }: Checkout): Promise<void> {
  const { name, cases, remote } = draft;
  const change = { ...scopeOf(draft), cases, baseRevision: remote.set.revision, commit: dirty ? undefined : commit };
  remote.set = goldenSetSchema.parse(await site.call("PUT", "/api/admin/prompt/cases", change));
  markSeen(site, root, draft, remote);
  console.log(`${name}: saved the golden set.`);
}

async function pushDraft(
  site: Site,
  root: string,
  draft: Draft,
  checkout: Checkout,
  options: PushOptions,
): Promise<void> {
  const { name, prompt, remote } = draft;
  const { commit, dirty, subject } = checkout;
  let { version, newest } = remote;
  if (changesPrompt(draft) && draft.caseCount > 0 && (await evalDraft(site, draft)) && !options.override) {
    throw new SetupError(
      `${name}: blocked by the golden set, and not published. Fix it, or use --override "<reason>".`,
    );
  }
  // The run vouches for the prompt only once the site has every set that it ran.
  const ran = changesPrompt(draft) ? [draft, ...draft.affected] : [draft];
  for (const changed of ran.filter(changesCases)) await saveCases(site, root, changed, checkout);
  if (changesPrompt(draft)) {
    const note = options.note ?? (dirty ? undefined : subject?.slice(0, 300));
    const release = {
      ...scopeOf(draft),
      prompt,
      note,
      commit,
      dirty,
      baseVersion: version,
      overrideReason: options.override,
    };
    version = newest = (await site.call<LivePrompt>("PUT", "/api/admin/prompt", release)).version;
    const source = commit ? ` from ${commit.slice(0, 7)}${dirty ? ", with uncommitted changes" : ""}` : "";
    console.log(`${name}: published version ${version}${source}.`);
  } else console.log(`${name}: version ${version} is already this text.`);
  markSeen(site, root, draft, { prompt, set: remote.set, version, newest });
}

/** Stops at the first prompt that is blocked, since each is tested on top of those before it. */
export async function pushPrompts(site: Site, root: string, options: PushOptions): Promise<number> {
  const drafts = await loadDrafts(site, root);
  if (!options.force) for (const draft of drafts) requireSeen(root, draft);
  const checkout = readCheckout(root);
  for (const draft of drafts) await pushDraft(site, root, draft, checkout, options);
  return 0;
}
