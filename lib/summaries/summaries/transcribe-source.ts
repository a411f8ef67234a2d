import type { MemberContext } from "@/lib/core/auth/context";
import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { transcribeRecording } from "@/lib/gateway/transcription/transcribe-recording";
import { limitSummaryRate } from "./limit-summary-rate";
import type { TranscriptQuery } from "./schema";

/** A request of its own, so that a summary that fails can be tried again without paying for the recording twice. */
export async function transcribeSource(
  context: MemberContext,
  bytes: Buffer,
  { workspaceId = context.member.workspaceId, allowSilence }: TranscriptQuery,
): Promise<{ transcript: string }> {
  await limitSummaryRate(context, "transcribed");
  const transcript = await transcribeRecording(context, bytes, { workspaceId, routedBy: "route_transcription" });
  if (!transcript && !allowSilence) throw fieldError("file", phrase("summaries.errors.noSpeech"));
  return { transcript };
}
