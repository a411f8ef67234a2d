import * as z from "zod";
import { confirmationSchema } from "@/lib/core/auth/schema";
import { lineSchema } from "@/lib/core/text/schema";

export const MAX_RETENTION_DAYS = 3650;

export const erasureSchema = confirmationSchema.extend({
  slug: lineSchema(100).transform((slug) => slug.toLowerCase()),
});
export type Erasure = z.output<typeof erasureSchema>;

export const daysSchema = z.number().int().min(1).max(MAX_RETENTION_DAYS);
export const retentionSchema = z.strictObject({ days: daysSchema.nullable() });
export type Retention = z.output<typeof retentionSchema>;

export const retentionQuerySchema = z.object({ days: z.coerce.number().pipe(daysSchema) });

export const retentionPreviewSchema = z.object({ idleChats: z.number() });
export type RetentionPreview = z.output<typeof retentionPreviewSchema>;
