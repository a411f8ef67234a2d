import { z } from "zod";
import { chooseMailLanguage } from "@/lib/agency/mail/choose-mail-language";
import { renderMail } from "@/lib/agency/mail/render-mail";
import { callFunction, insist } from "@/lib/core/infra/database";
import { deliverMail } from "@/lib/core/infra/deliver-mail";
import type { Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { walkBatches } from "@/lib/core/infra/run-batches";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import { describeAlert } from "./describe-alert";
import { alertFactsSchema } from "./schema";

const claimSchema = z.object({
  id: z.string(),
  tenantId: z.string(),
  workspaceId: z.string().nullable(),
  to: z.string().nullable(),
  facts: alertFactsSchema,
});

/** Not through the mail queue: the alert's own row is its outbox, so no crash can fall between two queues. */
async function mailAlert({ id, tenantId, workspaceId, to, facts }: z.output<typeof claimSchema>): Promise<void> {
  const tenant = await getTenant(tenantId, workspaceId);
  if (tenant && to) {
    const { title, text, link } = describeAlert(facts);
    const action = { label: link.label, url: buildOrigin(tenant) + link.href };
    const letter = { to, subject: title, paragraphs: [text], action };
    await deliverMail(renderMail(tenant, letter, await chooseMailLanguage(tenant, letter)));
  }
  await insist(() => callFunction("finish_alert_mail", { p_tenant_id: tenantId, p_id: id }));
}

export const sendAlertsJob: Job = {
  name: "send-alerts",
  payload: z.object({}),
  cron: "*/5 * * * *",
  retries: 0,
  async run(_payload, { signal }) {
    await walkBatches((after) => callFunction("raise_some_alerts", { p_after: after }), signal);
    while (!signal.aborted) {
      const claim = claimSchema.nullable().parse(await callFunction("claim_alert_mail", {}));
      if (!claim) return;
      await mailAlert(claim).catch((err: unknown) =>
        log().warn({ err, tenantId: claim.tenantId }, "an alert was not mailed, and stays due"),
      );
    }
  },
};
