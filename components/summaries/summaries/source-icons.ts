import type { LucideIcon } from "lucide-react";
import { AudioLinesIcon, LayersIcon, MessageSquareIcon, PenLineIcon, TextIcon, VideoIcon } from "lucide-react";
import type { SummarySource } from "@/lib/summaries/summaries/schema";

export const SOURCE_ICONS: Record<SummarySource, LucideIcon> = {
  video: VideoIcon,
  audio: AudioLinesIcon,
  text: TextIcon,
  conversation: MessageSquareIcon,
  collection: LayersIcon,
  written: PenLineIcon,
};
