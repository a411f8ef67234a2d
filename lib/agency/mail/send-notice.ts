import { log } from "@/lib/core/infra/log";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { Letter } from "./render-mail";
import { sendMail } from "./send-mail";

const DAY_SECONDS = 24 * 60 * 60;

/** Tells a member of a change to their account. The change is made, so a notice that cannot go out must not fail it. */
export async function sendNotice(
  site: Tenant,
  kind: "password" | "second-factor" | "address",
  letter: Letter,
): Promise<void> {
  const limits = [
    // Or one member could use up the tenant's, and nobody else would hear of a change to their account.
    { key: tenantKey(site.id, `${kind}-notice`, letter.to), capacity: 20, seconds: DAY_SECONDS },
    { key: tenantKey(site.id, `${kind}-notice`), capacity: 300, seconds: DAY_SECONDS },
  ];
  try {
    await takeTokens(limits, "");
    await sendMail(site, letter);
  } catch (error) {
    log().warn({ err: error, tenantId: site.id, kind }, "a notice was not sent");
  }
}
