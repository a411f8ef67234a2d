import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import type { Base } from "@/lib/assistant/knowledge/schema";

const link = (text: ReactNode): ReactElement => (
  <Link href="/settings/models" prefetch={false} className="link font-normal">
    {text}
  </Link>
);

/** For admins alone, since it speaks of models and keys. */
export function MeaningStatus({ base: { meaning, passages } }: { base: Base }): ReactElement {
  const t = useTranslations("knowledge.meaning");
  const share = Math.min(99, Math.floor((100 * meaning.embedded) / Math.max(passages, 1))) / 100;
  return <p>{t.rich(meaning.state, { share, problem: meaning.problem ?? "", link })}</p>;
}
