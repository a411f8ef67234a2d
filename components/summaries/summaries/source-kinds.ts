import type { LucideIcon } from "lucide-react";
import { AudioLinesIcon, LayersIcon, MessageSquareIcon, PenLineIcon, TextIcon, VideoIcon } from "lucide-react";
import type { SummarySource } from "@/lib/summaries/summaries/schema";
/** `label` is for choosing a source, and `origin` for a summary that was made from it. */
export const SOURCE_KINDS: Record<SummarySource, { label: string; origin: string; icon: LucideIcon }> = {
  video: { label: "Video", origin: "From a video", icon: VideoIcon },
  audio: { label: "Audio", origin: "From a recording", icon: AudioLinesIcon },
  text: { label: "Text", origin: "From a text", icon: TextIcon },
  conversation: { label: "Chat", origin: "From a chat", icon: MessageSquareIcon },
  collection: { label: "Collection", origin: "From other summaries", icon: LayersIcon },
  written: { label: "Write one", origin: "Written", icon: PenLineIcon },
};
