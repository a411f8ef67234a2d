import * as z from "zod";
import { idSchema, lineSchema } from "@/lib/core/text/schema";

export const workspaceSchema = z.object({ id: z.string(), name: z.string(), isDefault: z.boolean() });
export type Workspace = z.output<typeof workspaceSchema>;

export const createdWorkspaceSchema = workspaceSchema.omit({ isDefault: true });
export type CreatedWorkspace = z.output<typeof createdWorkspaceSchema>;

export const workspaceNameSchema = z.strictObject({ name: lineSchema(60) });
export const workspaceChoiceSchema = z.strictObject({ workspaceId: idSchema });
export const placeSchema = z.object({ id: idSchema, memberId: idSchema });
export type Place = z.output<typeof placeSchema>;

export const workspaceDeletionSchema = z.object({ withContents: z.stringbool().default(false) });
