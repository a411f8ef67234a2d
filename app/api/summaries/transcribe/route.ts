import { defineRoute } from "@/lib/core/http/define-route";
import { MAX_AUDIO_BYTES, summaryPlaceSchema, transcriptSchema } from "@/lib/summaries/summaries/schema";
import { transcribeRecording } from "@/lib/summaries/summaries/transcribe-recording";

export const POST = defineRoute(
  {
    access: "member",
    feature: "summaries",
    body: "bytes",
    query: summaryPlaceSchema,
    maxBodyBytes: MAX_AUDIO_BYTES,
    returns: transcriptSchema,
  },
  (context, { body, query }) => transcribeRecording(context, body, query),
);
