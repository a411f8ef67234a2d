import * as z from "zod";
import { clientBrandChangesSchema } from "@/lib/agency/brand/schema";
import { brandSchema, slugSchema } from "@/lib/core/tenants/schema";
import { idSchema, lineSchema } from "@/lib/core/text/schema";

export const workspaceSchema = z.object({ id: z.string(), name: z.string(), isDefault: z.boolean() });
export type Workspace = z.output<typeof workspaceSchema>;

export const createdWorkspaceSchema = workspaceSchema.omit({ isDefault: true });
export type CreatedWorkspace = z.output<typeof createdWorkspaceSchema>;

/** A workspace as its agency's admins see it. */
export const clientSchema = workspaceSchema.extend({
  slug: z.string().nullable(),
  url: z.string().nullable().describe("Its own site, on its primary domain. Null until it has a slug."),
  brand: brandSchema,
  ownFields: z.array(z.string()).describe("The fields of its brand that do not follow the agency's."),
  showsAgencyImages: z.boolean(),
  memberCount: z.number(),
  signupDomains: z.array(z.string()),
});
export type Client = z.output<typeof clientSchema>;

export const newWorkspaceSchema = z.strictObject({
  name: lineSchema(60),
  slug: slugSchema.optional(),
  brand: clientBrandChangesSchema.optional(),
  copyFrom: idSchema.optional().describe("A workspace whose prompt, test cases, budgets and fees it starts with."),
});
export type NewWorkspace = z.output<typeof newWorkspaceSchema>;

export const workspaceChangeSchema = z
  .strictObject({ name: lineSchema(60).optional(), slug: slugSchema.nullish() })
  .refine((change) => Object.keys(change).length > 0, "must hold name or slug");
export type WorkspaceChange = z.output<typeof workspaceChangeSchema>;

export const workspaceChoiceSchema = z.strictObject({ workspaceId: idSchema });
export const placeSchema = z.object({ id: idSchema, memberId: idSchema });
export type Place = z.output<typeof placeSchema>;

export const workspaceDeletionSchema = z.object({
  withContents: z.stringbool().default(false),
  moveTo: idSchema.optional().describe("The workspace that its people join. Without it, they gain none."),
});
export type WorkspaceDeletion = z.output<typeof workspaceDeletionSchema>;
