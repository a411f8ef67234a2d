import { useTranslations } from "next-intl";
import { placeOf, type SourcePart } from "@/lib/assistant/citations/schema";

/** Where a passage stands in its source, such as "Page 3". */
export function usePlace(source: SourcePart): string | undefined {
  return placeOf(source, useTranslations("chat.sources"));
}
