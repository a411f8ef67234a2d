import { FileXIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";

export default function SummaryNotFound(): ReactElement {
  const t = useTranslations("summaries.notFound");
  const action = (
    <Link href="/summaries" prefetch={false} className={buttonClass()}>
      {t("all")}
    </Link>
  );
  return (
    <EmptyState icon={FileXIcon} title={t("title")} action={action} heading="h1" fills>
      {t("hint")}
    </EmptyState>
  );
}
