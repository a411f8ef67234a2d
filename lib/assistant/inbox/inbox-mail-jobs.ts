// The rows in inbox_notices and unseen_replies say what mail is due, and are written with what causes it. The queue only
// says when to look, so no crash can fall between the two.
import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { runBatches } from "@/lib/core/infra/run-batches";
import { mailNextMember } from "./mail-staff";
import { mailNextVisitor } from "./mail-visitors";

async function sendDueMail(signal: AbortSignal): Promise<void> {
  await runBatches(async () => (await Promise.all([mailNextMember(), mailNextVisitor()])).includes(true), signal);
}

export const sendInboxMailJob: Job = {
  name: "send-inbox-mail",
  payload: z.object({}),
  retries: 0,
  concurrency: 2,
  run: (_payload, { signal }) => sendDueMail(signal),
};

export const tendInboxJob: Job = {
  name: "tend-inbox",
  payload: z.object({}),
  cron: "* * * * *",
  retries: 0,
  async run(_payload, { signal }) {
    await runBatches(() => callFunction("announce_overdue_chat", {}), signal);
    await sendDueMail(signal);
    await callFunction("forget_visitor_mail", {});
  },
};

/** Has mail sent when it falls due, and not at the next round of `tendInboxJob`. It never throws. */
export async function hurryInboxMail(delaySeconds = 0): Promise<void> {
  await enqueue(sendInboxMailJob, {}, { delaySeconds }).catch((err: unknown) =>
    log().warn({ err }, "inbox mail was not queued, and waits for the next round"),
  );
}
