import { isDue } from "@/lib/assistant/tools/schema";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { dispatchCall } from "@/lib/gateway/generation/dispatch-call";
import { planStream } from "@/lib/gateway/generation/plan-stream";
import type { StepOutcome } from "./describe-ending";
import type { Ending } from "./ending";
import { closeTurn, saveStep, storeFirmly } from "./store-reply";
import type { Writing } from "./writing";

/** A step that is under way. It gives how the reply ended, or undefined if it has made calls and the reply goes on. */
type StartedStep = { ending: Promise<Ending | undefined> };

const NOT_STORED: Ending = { status: "interrupted", error: phrase("replies.endings.notSaved") };

/** A step is one call to a model, which reserves and settles for itself. Its parts go after those that the reply has. */
async function startStep(writing: Writing): Promise<StartedStep> {
  const { turn, opened, loop, question } = writing;
  const isFirst = loop.steps.length === 0;
  if (!isFirst) turn.reply.add({ type: "step-start" });
  let hasCalls: boolean | undefined;
  const { done } = await dispatchCall({
    spender: {
      tenantId: turn.tenantId,
      memberId: turn.memberId,
      workspaceId: opened.workspaceId,
      assistantId: opened.assistant?.id,
      purpose: "chat",
    },
    candidates: loop.order(opened.candidates),
    plan: planStream(question, (event, from) => writing.hear(event, from)),
    signal: turn.stop.signal,
    advance: writing.takeAdvance(),
    settleWith(outcome, settlement) {
      hasCalls ??= writing.endStep(outcome);
      return hasCalls ? saveStep(writing, settlement) : closeTurn(writing, writing.describeEnding(outcome), settlement);
    },
  });
  return {
    ending: done.then((outcome) => {
      if (!outcome.isSettled) return NOT_STORED;
      return hasCalls ? undefined : writing.describeEnding(outcome);
    }),
  };
}

/** Ends a reply between two steps. */
async function endReply(
  writing: Writing,
  how: Pick<StepOutcome, "status" | "refusal" | "interruption">,
): Promise<Ending> {
  if (how.status !== "complete") writing.abandonCalls();
  const ending = writing.describeEnding({ ...how, failures: [], calls: [] });
  return (await storeFirmly(writing, () => closeTurn(writing, ending))) ? ending : NOT_STORED;
}

/** Runs the calls that are due, which have been stored as such, and then takes the next step if it can. */
async function runCalls(writing: Writing): Promise<Ending | undefined> {
  const { turn, loop } = writing;
  const { signal } = turn.stop;
  const hasDue = loop.calls.some(isDue);
  await loop.runDue(signal, (call) => turn.reply.add(call));
  // If this process dies in the next step, the results are still known.
  if (hasDue && !loop.isWaiting && !(await storeFirmly(writing, () => saveStep(writing)))) return NOT_STORED;
  if (signal.aborted)
    return endReply(writing, {
      status: "stopped",
      interruption: AppError.is(signal.reason) ? signal.reason : undefined,
    });
  if (loop.isWaiting) return endReply(writing, { status: "complete" });
  try {
    return await (await startStep(writing)).ending;
  } catch (err) {
    if (!AppError.is(err)) log().error({ err, tenantId: turn.tenantId }, "a step could not be begun");
    return endReply(writing, { status: "failed", refusal: AppError.is(err) ? err : undefined });
  }
}

/** The reply's listeners hear of its end only once it is stored. */
async function carryOn(writing: Writing, first: StartedStep["ending"]): Promise<void> {
  let ending = await first;
  while (!ending) ending = await runCalls(writing);
  writing.turn.end(ending);
}

/** Throws if the reply is refused before any provider hears of it. Otherwise it is under way when this returns. */
export async function writeReply(writing: Writing): Promise<void> {
  void carryOn(writing, (await startStep(writing)).ending);
}

/** Goes on with a reply whose member has just answered one of its calls. The answer is stored before anything runs. */
export function writeRest(writing: Writing): void {
  const saved = storeFirmly(writing, () => saveStep(writing));
  void carryOn(
    writing,
    saved.then((isStored) => (isStored ? undefined : NOT_STORED)),
  );
}
