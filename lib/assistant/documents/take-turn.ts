import { AppError } from "@/lib/core/infra/errors";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { phrase } from "@/lib/core/infra/phrase";

/** Whose file it is. A request to the API has no member, and nobody waits for a job. */
export type Sender = { tenantId: string; memberId?: string; isJob?: boolean };
type Ticket = Sender & { begin(): void };

/** One of Node's four threads for files, DNS and hashing stays free, even if every reading keeps sharp busy. */
const AT_ONCE = 3;
/** So that no agency takes every place. A member has only one, so that their scans do not hold up a colleague. */
const AT_ONCE_PER_TENANT = 2;
/** A file is held in memory while it waits. */
const MAX_WAITING = 60;
const MAX_WAITING_PER_TENANT = 30;

const queue = oncePerProcess("document-readers", () => ({ running: new Set<Ticket>(), waiting: new Set<Ticket>() }));

const ofTenant = (tickets: Set<Ticket>, { tenantId }: Sender): Ticket[] =>
  [...tickets].filter((ticket) => ticket.tenantId === tenantId);

const countJobs = (tickets: Ticket[]): number => tickets.filter(({ isJob }) => isJob).length;

/** A job can hold its place for minutes, so jobs leave one free, both of all the places and of each agency's. */
function fits(ticket: Ticket, running: Set<Ticket>): boolean {
  const own = ofTenant(running, ticket);
  if (running.size >= AT_ONCE || own.length >= AT_ONCE_PER_TENANT) return false;
  if (ticket.isJob) return countJobs([...running]) < AT_ONCE - 1 && countJobs(own) < AT_ONCE_PER_TENANT - 1;
  return !ticket.memberId || own.every(({ memberId }) => memberId !== ticket.memberId);
}

function beginWhatFits(): void {
  const { running, waiting } = queue();
  for (const ticket of waiting) {
    if (!fits(ticket, running)) continue;
    waiting.delete(ticket);
    running.add(ticket);
    ticket.begin();
  }
}

/** Runs `read` when a place is free in this process. Gives undefined if `signal` ends the wait. */
export async function takeTurn<Result>(
  sender: Sender,
  read: () => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  const { running, waiting } = queue();
  const own = ofTenant(waiting, sender).length;
  // An agency that has nothing waiting is not turned away for what others have sent. Jobs are few in any case.
  if (!sender.isJob && (own >= MAX_WAITING_PER_TENANT || (own > 0 && waiting.size >= MAX_WAITING))) {
    const count = own >= MAX_WAITING_PER_TENANT ? own : waiting.size;
    const message = phrase("files.errors.upload.queueFull", { count });
    throw new AppError("rate_limited", message, { retryAfter: 60 });
  }
  const { promise: waited, resolve: begin } = Promise.withResolvers<void>();
  const ticket = { ...sender, begin };
  signal?.addEventListener("abort", () => begin());
  waiting.add(ticket);
  try {
    beginWhatFits();
    if (!signal?.aborted) await waited;
    return signal?.aborted ? undefined : await read();
  } finally {
    waiting.delete(ticket);
    running.delete(ticket);
    beginWhatFits();
  }
}
