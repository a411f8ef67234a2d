import { domainToUnicode } from "node:url";
import { z } from "zod";
import { sendMail } from "@/lib/agency/mail/send-mail";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";

export const newsSchema = z.object({
  kind: z.enum(["at_risk", "lost"]),
  tenantId: z.string(),
  workspaceId: z.string().nullable(),
  owners: z.array(z.string()),
});

export async function tellOwners(
  { kind, tenantId, workspaceId, owners }: z.output<typeof newsSchema>,
  hostname: string,
): Promise<void> {
  const tenant = await getTenant(tenantId);
  if (!tenant) return;
  const name = domainToUnicode(hostname);
  const [subject, advice] =
    kind === "at_risk"
      ? [`${name} needs its DNS record back`, "Put it back within 3 days, or your site will no longer be served there."]
      : [
          `${name} no longer serves your site`,
          "Your site and its chats are unharmed. Put the record back to use the domain again.",
        ];
  const paragraphs = [`The TXT record that proves you own ${name} is gone from its DNS.`, advice];
  // On the built-in address, since the domain may be someone else's by now.
  const page = workspaceId ? `/settings/clients/${workspaceId}/site` : "/settings/domains";
  const action = { label: "See the records", url: buildOrigin({ slug: tenant.slug }) + page };
  for (const to of owners) await sendMail(tenant, { to, subject, paragraphs, action });
}
