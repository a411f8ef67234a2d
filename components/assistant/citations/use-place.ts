import { useTranslations } from "next-intl";
import type { SourcePart } from "@/lib/assistant/citations/schema";

/** Where a passage stands in its source, such as "Page 3". */
export function usePlace(source: SourcePart): string | undefined {
  const t = useTranslations("chat.sources");
  const { page, slide, sheet } = source.providerMetadata.citation;
  if (page !== undefined) return t("page", { page: String(page) });
  if (slide !== undefined) return t("slide", { slide: String(slide) });
  return sheet === undefined ? undefined : t("sheet", { sheet });
}
