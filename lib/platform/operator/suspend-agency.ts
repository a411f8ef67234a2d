import { z } from "zod";
import type { Letter } from "@/lib/agency/mail/render-mail";
import { sendMail } from "@/lib/agency/mail/send-mail";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { forgetTenant, getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";

function writeLetter(agency: Tenant, reason: string | null): Omit<Letter, "to"> {
  const { name } = agency.brand;
  const action = { label: `Open ${name}`, url: buildOrigin(agency) };
  if (reason === null)
    return {
      subject: `${name} is restored`,
      paragraphs: ["The suspension is lifted, and your people can chat again."],
      action,
    };
  const paragraphs = [
    `The reason given: ${reason}`,
    "Nobody can chat there, and nothing is spent on your keys. Your data is kept, and you can still sign in to export or erase it.",
  ];
  return { subject: `${name} is suspended`, paragraphs, action };
}

/** With no reason, restores. The owners are told in the operator's brand, since it is the operator who writes. */
export async function setAgencySuspension(
  { tenant, member }: MemberContext,
  id: string,
  reason: string | null,
): Promise<void> {
  const args = { p_actor_id: member.id, p_agency_id: id, p_reason: reason };
  const owners = z.array(z.string()).parse(await callFunction("set_agency_suspension", args));
  forgetTenant(id);
  const agency = await getTenant(id);
  if (agency) for (const to of owners) await sendMail(tenant, { to, ...writeLetter(agency, reason) });
}

/** Null for a member who is no admin: row security hides it from them. */
export async function getSuspensionReason({ db, tenant }: MemberContext): Promise<string | null> {
  const [row] = await unwrap(db.from("tenants").select("suspension_reason").eq("id", tenant.id));
  return row?.suspension_reason ?? null;
}
