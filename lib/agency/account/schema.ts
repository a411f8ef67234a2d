import * as z from "zod";
import { confirmationSchema } from "@/lib/core/auth/schema";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { emailSchema } from "@/lib/core/text/schema";

export const addressChangeSchema = confirmationSchema.extend({ email: emailSchema });
export type AddressChange = z.output<typeof addressChangeSchema>;

export const sessionQuerySchema = pageQuerySchema.omit({ q: true });

export const sessionSchema = z.object({
  id: z.string(),
  isCurrent: z.boolean(),
  createdAt: z.string(),
  activeAt: z.string().describe("When its token was last renewed, which happens about hourly while it is in use."),
  browser: z.string().nullable(),
  system: z.string().nullable(),
  address: z.string().nullable().describe("The network address that it was opened from."),
  site: z.string().nullable().describe("The workspace on whose site it was opened, if that is not this one."),
});
export type Session = z.output<typeof sessionSchema>;
