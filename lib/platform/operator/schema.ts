import * as z from "zod";
import { colorSchema } from "@/lib/agency/brand/schema";
import { slugSchema } from "@/lib/core/tenants/schema";
import { emailSchema, lineSchema } from "@/lib/core/text/schema";
import { planKeySchema, STARTING_PLAN } from "@/lib/platform/plans/schema";

export const newAgencySchema = z.strictObject({
  name: lineSchema(60),
  slug: slugSchema,
  ownerEmail: emailSchema,
  primaryColor: colorSchema.default("#4f46e5"),
  plan: planKeySchema.default(STARTING_PLAN),
});
export type NewAgency = z.output<typeof newAgencySchema>;

export const agencyChangeSchema = z.strictObject({ plan: planKeySchema });
export const MAX_REASON_LENGTH = 500;
export const suspensionSchema = z.strictObject({ reason: lineSchema(MAX_REASON_LENGTH) });

const STATUSES = ["active", "waiting", "suspended", "erasing"] as const;
export const keyHealthSchema = z.object({
  working: z.number(),
  failing: z.number(),
  unchecked: z.number(),
  off: z.number(),
});
export type KeyHealth = z.output<typeof keyHealthSchema>;

export const agencyQuerySchema = z.object({
  status: z.enum(["all", ...STATUSES, "failing"]).default("all"),
  search: lineSchema(100, 0).default(""),
  page: z.coerce.number().int().min(1).max(100_000).default(1),
});
export type AgencyQuery = z.output<typeof agencyQuerySchema>;

export const agencyRowSchema = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  primaryColor: z.string(),
  plan: z.string(),
  createdAt: z.string(),
  status: z.enum(STATUSES),
  suspensionReason: z.string().nullable(),
  keys: keyHealthSchema,
  memberCount: z.number(),
  ownerEmail: z.string().nullable(),
});
const agencySchema = agencyRowSchema.extend({ url: z.string() });
export type Agency = z.output<typeof agencySchema>;

export const agencyPageSchema = z.object({ agencies: z.array(agencySchema), hasMore: z.boolean() });
export type AgencyPage = z.output<typeof agencyPageSchema>;

export const createdAgencySchema = z.object({ id: z.string(), url: z.string(), ownerUrl: z.string() });
export type CreatedAgency = z.output<typeof createdAgencySchema>;

export type Plan = { id: string; name: string; platformTokenAllowance: number | null };

export const ownerLinkSchema = z.strictObject({ ownerEmail: emailSchema.optional() });

export const renewedOwnerLinkSchema = createdAgencySchema.pick({ ownerUrl: true });
export type RenewedOwnerLink = z.output<typeof renewedOwnerLinkSchema>;
