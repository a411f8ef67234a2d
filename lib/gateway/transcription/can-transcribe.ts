import { isPaidFor, type Routing } from "@/lib/gateway/models/load-routing";
import { TRANSCRIPTION_MODELS } from "@/lib/gateway/providers/transcribe-audio";

/** For what the screens offer. `private.list_transcribers` is what decides, for every recording. */
export const canTranscribe = (routing: Routing): boolean =>
  TRANSCRIPTION_MODELS.some((model) => isPaidFor(routing, model));
