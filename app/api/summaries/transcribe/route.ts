import { defineRoute } from "@/lib/core/http/define-route";
import { MAX_AUDIO_BYTES, transcriptQuerySchema, transcriptSchema } from "@/lib/summaries/summaries/schema";
import { transcribeSource } from "@/lib/summaries/summaries/transcribe-source";

export const POST = defineRoute(
  {
    access: "member",
    feature: "summaries",
    body: "bytes",
    query: transcriptQuerySchema,
    maxBodyBytes: MAX_AUDIO_BYTES,
    returns: transcriptSchema,
  },
  (context, { body, query }) => transcribeSource(context, body, query),
);
