import { log } from "@/lib/core/infra/log";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { Letter } from "./render-mail";
import { sendMail } from "./send-mail";

/** Tells a member of a change to their account. The change is made, so a notice that cannot go out must not fail it. */
export async function sendNotice(
  site: Tenant,
  kind: "password" | "second-factor" | "address",
  letter: Letter,
): Promise<void> {
  try {
    await takeTokens([{ key: tenantKey(site.id, `${kind}-notice`), capacity: 300, seconds: 24 * 60 * 60 }], "");
    await sendMail(site, letter);
  } catch (error) {
    log().warn({ err: error, tenantId: site.id, kind }, "a notice was not sent");
  }
}
