import * as z from "zod";
import { idSchema, lineSchema } from "@/lib/core/text/schema";

export type Workspace = { id: string; name: string; isDefault: boolean };

export const workspaceNameSchema = z.strictObject({ name: lineSchema(60) });
export const workspaceChoiceSchema = z.strictObject({ workspaceId: idSchema });
export const placeSchema = z.object({ id: idSchema, memberId: idSchema });
export type Place = z.output<typeof placeSchema>;

export const workspaceDeletionSchema = z.object({ withContents: z.stringbool().default(false) });
