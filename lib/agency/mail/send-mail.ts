import { z } from "zod";
import { canDeliverMail, deliverMail } from "@/lib/core/infra/deliver-mail";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import { openText, sealText } from "@/lib/gateway/keys/seal-text";
import { type Letter, letterSchema, renderMail } from "./render-mail";

export const sendMailJob: Job<{ tenantId: string; sealed: string }> = {
  name: "send-mail",
  payload: z.object({ tenantId: z.string(), sealed: z.string() }),
  // About two hours of trying.
  retries: 14,
  concurrency: 2,
  async run({ tenantId, sealed }) {
    const tenant = await getTenant(tenantId);
    if (!tenant) return;
    const letter = letterSchema.parse(JSON.parse(await openText(sealed, { tenantId, purpose: "mail" })));
    try {
      await deliverMail(renderMail(tenant, letter));
    } catch (error) {
      const { responseCode = 0, command } = error as { responseCode?: number; command?: string };
      // A mailbox that does not exist will not exist later either.
      if (responseCode < 500 || command !== "RCPT TO") throw error;
      log().warn({ tenantId, responseCode }, "a mail's recipient was refused");
    }
    if (!canDeliverMail())
      log().info(
        { to: letter.to, subject: letter.subject, link: letter.action?.url },
        "mail not sent: SMTP_URL is not set",
      );
  },
};

/** Queues a letter in the tenant's brand. It waits sealed, because its link may open an account. */
export async function sendMail(tenantId: string, letter: Letter): Promise<void> {
  await enqueue(sendMailJob, {
    tenantId,
    sealed: await sealText(JSON.stringify(letter), { tenantId, purpose: "mail" }),
  });
}
