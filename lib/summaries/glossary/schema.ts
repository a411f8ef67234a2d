import * as z from "zod";
import { idSchema, lineSchema } from "@/lib/core/text/schema";

export const GLOSSARY_KINDS = ["type", "object", "relation"] as const;
export type GlossaryKind = (typeof GLOSSARY_KINDS)[number];

export const glossaryChangeSchema = z.object({
  name: lineSchema(80),
  definition: lineSchema(300, 0).default(""),
  typeId: idSchema.nullish(),
});
export type GlossaryChange = z.output<typeof glossaryChangeSchema>;

export const newGlossaryEntrySchema = glossaryChangeSchema.extend({
  kind: z.enum(GLOSSARY_KINDS),
  workspaceId: idSchema.optional(),
});
export type NewGlossaryEntry = z.output<typeof newGlossaryEntrySchema>;

export const glossaryQuerySchema = z.object({ summaryId: idSchema.optional() });

export const glossaryEntrySchema = z.object({
  id: z.string(),
  kind: z.enum(GLOSSARY_KINDS),
  /** A relation type's `relationTypeId`. */
  key: z.string().nullable(),
  name: z.string(),
  definition: z.string(),
  typeId: z.string().nullable(),
  isBuiltIn: z.boolean().default(false),
});
export type GlossaryEntry = z.output<typeof glossaryEntrySchema>;

export const glossarySchema = z.object({
  workspaceId: z.string(),
  workspaceName: z.string(),
  entries: z.array(glossaryEntrySchema),
});
export type Glossary = z.output<typeof glossarySchema>;
