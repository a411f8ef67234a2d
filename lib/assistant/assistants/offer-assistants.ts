import { z } from "zod";
import { respondWithPicture } from "@/lib/core/http/respond-with-picture";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import type { Asker } from "@/lib/gateway/models/load-routing";
import { type OfferedAssistant, offeredAssistantSchema } from "./schema";

const pictureSchema = z.object({ version: z.string(), base64: z.string() });

function asMember({ tenant, member }: Asker): { p_tenant_id: string; p_member_id: string } {
  return { p_tenant_id: tenant.id, p_member_id: member.id };
}

/** Those that a member may use in one workspace or, without one, anywhere on this site. */
export async function listOfferedAssistants(asker: Asker, workspaceId?: string): Promise<OfferedAssistant[]> {
  const found = await callFunction("list_offered_assistants", { ...asMember(asker), p_workspace_id: workspaceId });
  return offeredAssistantSchema.array().parse(found);
}

/** Undefined if it has been deleted, or the member can no longer use it. */
export async function findOfferedAssistant(asker: Asker, id: string): Promise<OfferedAssistant | undefined> {
  const found = await callFunction("get_offered_assistant", { ...asMember(asker), p_id: id }).catch(
    (error: unknown) => {
      if (!AppError.is(error, "not_found")) throw error;
    },
  );
  return found ? offeredAssistantSchema.parse(found) : undefined;
}

export async function serveAssistantPicture(asker: Asker, id: string, wantedVersion?: string): Promise<Response> {
  const found = await callFunction("get_assistant_picture", { ...asMember(asker), p_id: id });
  const { version, base64 } = pictureSchema.parse(found);
  const lifetime = wantedVersion === version ? "max-age=31536000, immutable" : "no-cache";
  return respondWithPicture(Buffer.from(base64, "base64"), "image/png", `private, ${lifetime}`);
}
