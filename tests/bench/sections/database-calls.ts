import { startCountedChat } from "../../support/count-database-calls";
import { table } from "../support/format";
import type { Rig } from "../support/start-rig";

export const title = "Database calls of a turn";

const TURNS = 20;

export async function measure({ world }: Rig, cleanup: AsyncDisposableStack) {
  const chat = cleanup.adopt(await startCountedChat(world), (started) => started.close());
  await chat.agency.owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 1000 });
  // The first turn fills the host cache, and shows what the next will need to reserve.
  await chat.takeTurn();
  const turns: Awaited<ReturnType<typeof chat.takeTurn>>[] = [];
  while (turns.length < TURNS) turns.push(await chat.takeTurn());

  const rows = (["before", "during", "after"] as const).map((when) => {
    const calls = turns.flatMap((turn) => turn[when]);
    const names = [...new Set(calls)].map((name) => `\`${name}\``).join(", ");
    return [when, String(calls.length / TURNS), names];
  });
  return table(["Relative to the provider's call", `Calls a turn, mean of ${TURNS}`, "Which"], rows);
}
