import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { runBatches } from "@/lib/core/infra/run-batches";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import { sendMail } from "./send-mail";

const noticeSchema = z.object({
  tenantId: z.string(),
  workspaceId: z.string().nullable(),
  memberId: z.string(),
  email: z.string(),
  wasCleared: z.boolean(),
});

async function send({
  tenantId,
  workspaceId,
  memberId,
  email,
  wasCleared,
}: z.output<typeof noticeSchema>): Promise<void> {
  const site = await getTenant(tenantId, workspaceId);
  if (site)
    await sendMail(site, {
      to: email,
      subject: phrase("sso.mail.subject", { brand: site.brand.name }),
      paragraphs: [phrase("sso.mail.text", { email }), ...(wasCleared ? [phrase("sso.mail.cleared")] : [])],
      action: { label: phrase("entry.mail.choosePassword"), url: `${buildOrigin(site)}/forgot-password` },
    });
  await callFunction("settle_sso_notice", { p_tenant_id: tenantId, p_member_id: memberId });
}

/** Tells people that their provider no longer opens their account. The database lists them as their links end. */
export const sendSsoNoticesJob: Job = {
  name: "send-sso-notices",
  payload: z.object({}),
  cron: "*/10 * * * *",
  retries: 3,
  run: (_, { signal }) =>
    runBatches(async () => {
      const notices = noticeSchema.array().parse(await callFunction("list_sso_notices", {}));
      for (const notice of notices) await send(notice);
      return notices.length > 0;
    }, signal),
};

/** For after a change that may have ended a link. It is made, so nobody is told of a failure that the schedule will make good. */
export async function startSendingSsoNotices(): Promise<void> {
  await enqueue(sendSsoNoticesJob, {}).catch((err: unknown) =>
    log().warn({ err }, "notices about single sign-on wait for the schedule"),
  );
}
