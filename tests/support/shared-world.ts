import { test } from "vitest";
import { startSharedWorld, type World } from "./world";

/**
 * The deployment that test files share. It is there from `beforeAll` on, and serves one file at a time. Make an agency
 * for each test, and leave all that is deployment-wide as you found it. docs/testing.md has the rules.
 */
export let world: World;

/** The fake vendors live in the tests' process, so each of vitest's workers has one deployment, for all of its files. */
// biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
export const withWorld = test.extend("deployment", { scope: "worker" }, async ({}, { onCleanup }) => {
  world = await startSharedWorld();
  onCleanup(world.close);
  return world;
});
