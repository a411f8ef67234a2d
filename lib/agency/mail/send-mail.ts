import { z } from "zod";
import { canDeliverMail, deliverMail } from "@/lib/core/infra/deliver-mail";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { callerLanguage } from "@/lib/core/language/speak";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import { openText, sealText } from "@/lib/gateway/keys/seal-text";
import { chooseMailLanguage } from "./choose-mail-language";
import { type Letter, letterSchema, renderMail } from "./render-mail";

const payloadSchema = z.object({ tenantId: z.string(), workspaceId: z.string().nullish(), sealed: z.string() });

/** Sends at once, for a job that will try again if this throws. */
export async function deliverLetter(tenant: Tenant, letter: Letter): Promise<void> {
  try {
    await deliverMail(renderMail(tenant, letter, await chooseMailLanguage(tenant, letter)));
  } catch (error) {
    const { responseCode = 0, command } = error as { responseCode?: number; command?: string };
    // A mailbox that does not exist will not exist later either.
    if (responseCode < 500 || command !== "RCPT TO") throw error;
    log().warn({ tenantId: tenant.id, responseCode }, "a mail's recipient was refused");
  }
  if (!canDeliverMail())
    log().info(
      { to: letter.to, subject: inEnglish(letter.subject), link: letter.action?.url },
      "mail not sent: SMTP_URL is not set",
    );
}

export const sendMailJob: Job<z.output<typeof payloadSchema>> = {
  name: "send-mail",
  payload: payloadSchema,
  // About two hours of trying.
  retries: 14,
  concurrency: 2,
  async run({ tenantId, workspaceId = null, sealed }) {
    const tenant = await getTenant(tenantId, workspaceId);
    // The site has closed in the meantime, and the letter's link with it.
    if (tenant?.workspaceId !== workspaceId) return;
    const letter = letterSchema.parse(JSON.parse(await openText(sealed, { tenantId, purpose: "mail" })));
    await deliverLetter(tenant, letter);
  },
};

/** Queues a letter in a site's brand. It waits sealed, because its link may open an account. */
export async function sendMail({ id: tenantId, workspaceId }: Tenant, letter: Letter): Promise<void> {
  await enqueue(sendMailJob, {
    tenantId,
    workspaceId,
    sealed: await sealText(JSON.stringify({ ...letter, sentIn: callerLanguage() }), { tenantId, purpose: "mail" }),
  });
}
