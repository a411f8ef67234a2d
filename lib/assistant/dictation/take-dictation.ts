import { z } from "zod";
import type { MemberContext } from "@/lib/core/auth/context";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { transcribeRecording } from "@/lib/gateway/transcription/transcribe-recording";

const RECORDINGS_A_MINUTE = 20;

export const dictatedSchema = z.object({ text: z.string().describe("Empty if no speech was heard.") });

/** Neither the sound nor its text is stored: the text is the member's to edit, and to send or not. */
export async function takeDictation(
  context: MemberContext,
  bytes: Buffer,
  { workspaceId = context.member.workspaceId }: { workspaceId?: string },
): Promise<z.output<typeof dictatedSchema>> {
  const key = tenantKey(context.tenant.id, "dictation", context.member.id);
  await takeTokens([{ key, capacity: RECORDINGS_A_MINUTE, seconds: 60 }], phrase("dictation.errors.tooManyRecordings"));
  return { text: await transcribeRecording(context, bytes, { workspaceId, routedBy: "route_dictation" }) };
}
