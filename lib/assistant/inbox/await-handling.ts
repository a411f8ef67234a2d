// A visitor's browser hears of staff's replies by a long poll. Each server asks the database about all of its waiting
// browsers at once, so a reply through any instance is noticed without Redis.
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { type Handling, handlingSchema } from "@/lib/assistant/chat/responses";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { requestScope } from "@/lib/core/infra/request-scope";

const CHECK_MS = 500;
/** Below the 30 seconds after which many proxies give up on a silent request. */
const WAIT_MS = 25_000;

/** `answer` is given null if the chat has been deleted. */
type Waiter = { tenantId: string; id: string; version: number; answer(handling: Handling | null): void };

const changesSchema = z.record(z.string(), handlingSchema.nullable());
const watch = oncePerProcess("handling-watch", () => ({ waiters: new Set<Waiter>(), isRunning: false }));

async function checkChats(waiters: Waiter[]): Promise<void> {
  const p_watches = waiters.map(({ tenantId, id, version }) => ({ tenantId, id, version }));
  const changes = changesSchema.parse(await callFunction("watch_visitor_chats", { p_watches }));
  for (const { id, version, answer } of waiters) {
    const handling = changes[id];
    if (handling !== undefined && handling?.version !== version) answer(handling);
  }
}

async function keepChecking(): Promise<void> {
  const state = watch();
  if (state.isRunning) return;
  state.isRunning = true;
  while (state.waiters.size > 0) {
    await checkChats([...state.waiters]).catch((err: unknown) => log().warn({ err }, "chats could not be watched"));
    await sleep(CHECK_MS);
  }
  state.isRunning = false;
}

function waitForChange(tenantId: string, id: string, known: Handling, signal: AbortSignal): Promise<Handling | null> {
  const { waiters } = watch();
  return new Promise((resolve) => {
    const answer = (handling: Handling | null): void => {
      waiters.delete(waiter);
      clearTimeout(timer);
      resolve(handling);
    };
    const waiter = { tenantId, id, version: known.version, answer };
    const timer = setTimeout(answer, WAIT_MS, known);
    signal.addEventListener("abort", () => answer(known), { once: true });
    waiters.add(waiter);
    // The checks serve every tenant, so they must not run as this request.
    void requestScope.run(undefined, keepChecking);
  });
}

/** Answers once the chat's version is not `after`, or when it has waited long enough. */
export async function awaitHandling(
  context: VisitorContext,
  id: string,
  after: number | undefined,
  signal: AbortSignal,
): Promise<Handling> {
  await limitVisitorRate(context, "read");
  const args = { ...asVisitor(context), p_id: id, p_seen_version: after };
  const current = handlingSchema.parse(await callFunction("get_handling", args));
  if (current.version !== after || signal.aborted) return current;
  const handling = await waitForChange(context.tenant.id, id, current, signal);
  if (!handling) throw new AppError("not_found", "There is no such conversation.");
  return handling;
}
