import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { findLanguage } from "@/lib/core/language/choose-language";
import type { Language } from "@/lib/core/language/schema";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { Letter } from "./render-mail";

const readerSchema = z.object({ chosen: z.string().nullable(), last: z.string().nullable() }).nullable();

/** The order is that of a page. With no browser to ask, the language that the reader last signed in with stands in. */
export async function chooseMailLanguage(tenant: Tenant, { to, subject, askedIn, sentIn }: Letter): Promise<Language> {
  if (typeof subject === "string") return "en";
  if (askedIn) return askedIn;
  const reader = readerSchema.parse(
    await callFunction("find_member_languages", { p_tenant_id: tenant.id, p_email: to }),
  );
  return findLanguage(reader?.chosen, tenant.brand.language, reader?.last, sentIn) ?? "en";
}
