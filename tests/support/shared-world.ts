import { test } from "vitest";
import { startSharedWorld, type World } from "./world";

/**
 * The deployment that test files share. It is there from `beforeAll` on, but not while a file loads. The test file itself
 * must import this one, because that is how vitest.config.ts finds it.
 *
 * No other file runs beside yours, but any may have run before it. So:
 * - Make an agency for each test, and look only at what is yours. Filter SQL by `tenant_id`, the provider's requests by
 *   key, and mail by address.
 * - Make slugs, domains, plans and other deployment-wide names with `unique("prefix")`. Keep a new plan unlisted.
 * - If you change anything deployment-wide, such as the operator's keys, put it back in `onTestFinished`.
 * - Run a scheduled job with `world.runJob(name)`, which works for every tenant. None runs by the clock, though queued
 *   jobs run as usual.
 * - Wait with `expect.poll` or `waitFor`, and hold a reply with `holdAfter`. Do not sleep: no test is ever retried.
 *
 * For another setting, or a server to kill, `world.startInstance(settings)` starts a second one on the same database.
 * Close it in `onTestFinished`. Take a deployment of your own from `startWorld` only for a restart, a change that cannot
 * be put back, the whole log or database, or to call `lib` directly, since a process reads its settings once. Outside
 * tests/system, say why in the file's first line.
 *
 * An `x.test.ts` tries a feature through its routes, and an `x.unit.test.ts` needs no deployment (`x-office.unit.test.ts`
 * if it needs LibreOffice). An `x.spec.ts` takes `test` from browser.ts, and calls `checkScreen` on each new screen.
 * tests/system is for the process itself: starting, stopping, killing, backups and several instances.
 */
export let world: World;

/** The fake vendors live in the tests' process, so each of vitest's workers has one deployment, for all of its files. */
// biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
export const withWorld = test.extend("deployment", { scope: "worker" }, async ({}, { onCleanup }) => {
  world = await startSharedWorld();
  onCleanup(world.close);
  return world;
});
