import { openKey } from "@/lib/gateway/keys/open-key";
import { classifyFailure } from "@/lib/gateway/providers/classify-failure";
import { kindOf } from "@/lib/gateway/providers/schema";
import { type CallRecord, describeCall, type Used } from "@/lib/gateway/usage/describe-call";
import { traceCall } from "@/lib/gateway/usage/trace-call";
import type { Permit, Work } from "./admit-call";
import type { Candidate } from "./candidate";
import type { AttemptResult } from "./plan";

/** Makes one request to one model, and describes it for the ledger. The key is opened for this attempt alone. */
export async function runAttempt<Output>(
  { meter, plan, stop, heartbeat }: Work<Output>,
  { payer, model }: Candidate,
  { attempt, grant }: Permit<Output>,
  number: number,
): Promise<AttemptResult<Output> & { call: CallRecord }> {
  // The estimate that a crash leaves has the same id as the real record, so the ledger never holds both.
  const facts = { id: crypto.randomUUID(), attempt: number, key: payer, model };
  const started = performance.now();
  const describe = (outcome: CallRecord["outcome"], used: Used | undefined): CallRecord => ({
    ...describeCall({ ...facts, outcome, latencyMs: performance.now() - started, ...used }),
    assistantId: meter.spender.assistantId,
  });
  let wasSent = false;
  function onSent(): void {
    wasSent = true;
    heartbeat.noteSent(() => describe("lost", attempt.estimate()));
  }

  const result: AttemptResult<Output> = await openKey(payer)
    .then((credential) => attempt.run({ ...credential, onSent }, grant, stop))
    .catch((error: unknown) => ({ failure: classifyFailure(kindOf(payer.provider), error) }));
  const { failure, used } = result;
  // A provider charges for what it was sent, even if we hang up before it has said how much that was.
  const call =
    failure && stop.aborted
      ? describe("stopped", wasSent ? { ...used, ...attempt.estimate() } : undefined)
      : describe(failure?.kind ?? "ok", used);
  heartbeat.noteEnded(call);
  traceCall(meter.spender, plan.operation, call, result);
  return { ...result, call };
}
