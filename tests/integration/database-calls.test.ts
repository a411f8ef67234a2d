import { expect, onTestFinished, test } from "vitest";
import { startCountedChat } from "../support/count-database-calls";
import { startWorld } from "../support/world";

/** These go by the clock, not by the turn: the host cache lasts 10 s, and a reply is checkpointed after 5 s. */
const TIMED = ["find_tenant", "checkpoint_replies"];
const untimed = (calls: string[]) => calls.filter((name) => !TIMED.includes(name));

test("a turn makes one database call before the provider and one after", async () => {
  const world = await startWorld();
  onTestFinished(() => world.close());
  const chat = await startCountedChat(world);
  onTestFinished(() => chat.close());
  const expected = { before: ["begin_turn"], during: [], after: ["finish_turn"] };

  for (let turn = 0; turn < 3; turn++) {
    const { before, during, after } = await chat.takeTurn();
    expect({ before: untimed(before), during: untimed(during), after: untimed(after) }).toEqual(expected);
  }
  // A timed call that came with every turn would never let this pass.
  await expect.poll(() => chat.takeTurn()).toEqual(expected);
});
