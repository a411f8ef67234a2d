import { sendNotice } from "@/lib/agency/mail/send-notice";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import type { Tenant } from "@/lib/core/tenants/schema";

export function tellOfFactor(site: Tenant, email: string, news: Phrase): Promise<void> {
  return sendNotice(site, "second-factor", {
    to: email,
    subject: phrase("auth.mail.factor.subject", { brand: site.brand.name }),
    paragraphs: [news, phrase("auth.mail.ifNotYou")],
  });
}
