import { z } from "zod";
import { callFunction, insist } from "@/lib/infra/database";
import { deliverMail } from "@/lib/infra/deliver-mail";
import type { Job } from "@/lib/infra/jobs";
import { log } from "@/lib/infra/log";
import { renderMail } from "@/lib/mail/render-mail";
import { buildOrigin } from "@/lib/tenants/build-origin";
import { getTenant } from "@/lib/tenants/find-tenant";
import { describeAlert } from "./describe-alert";
import { alertFactsSchema } from "./schema";

const claimSchema = z.object({
  id: z.string(),
  tenantId: z.string(),
  to: z.string().nullable(),
  facts: alertFactsSchema,
});

/** Not through the mail queue: the alert's own row is its outbox, so no crash can fall between two queues. */
async function mailAlert({ id, tenantId, to, facts }: z.output<typeof claimSchema>): Promise<void> {
  const tenant = await getTenant(tenantId);
  if (tenant && to) {
    const { title, text, link } = describeAlert(facts);
    const action = { label: link.label, url: buildOrigin(tenant) + link.href };
    await deliverMail(renderMail(tenant, { to, subject: title, paragraphs: [text], action }));
  }
  await insist(() => callFunction("finish_alert_mail", { p_tenant_id: tenantId, p_id: id }));
}

export const sendAlertsJob: Job = {
  name: "send-alerts",
  payload: z.object({}),
  cron: "*/5 * * * *",
  retries: 0,
  async run(_payload, { signal }) {
    await callFunction("raise_alerts", {});
    while (!signal.aborted) {
      const claim = claimSchema.nullable().parse(await callFunction("claim_alert_mail", {}));
      if (!claim) return;
      await mailAlert(claim).catch((err: unknown) =>
        log().warn({ err, tenantId: claim.tenantId }, "an alert was not mailed, and stays due"),
      );
    }
  },
};
