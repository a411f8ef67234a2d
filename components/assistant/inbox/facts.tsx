import { GlobeIcon, type LucideIcon, MailIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { shortenAddress } from "@/components/assistant/knowledge/describe";
import { toMailLink } from "./describe";

export const FACT_ROW = "flex flex-wrap gap-x-4 gap-y-1 text-[13px] text-ink-soft";

type FactProps = { icon: LucideIcon; label: string; children: ReactNode };

/** One thing that is known of a visitor, or nothing if it is not. */
export function Fact({ icon: Picture, label, children }: FactProps): ReactNode {
  if (!children) return null;
  return (
    <span title={label} className="flex min-w-0 items-center gap-1.5">
      <Picture className="size-3.5 shrink-0" />
      <span className="sr-only">{label}: </span>
      <bdi className="truncate">{children}</bdi>
    </span>
  );
}

export function EmailFact({ email, note }: { email: string; note?: string }): ReactElement {
  const common = useTranslations("common");
  return (
    <Fact icon={MailIcon} label={common("email")}>
      <a dir="ltr" href={toMailLink(email)} className="text-ink hover:underline">
        {email}
      </a>
      {note && ` ${note}`}
    </Fact>
  );
}

/** Not a link, since a visitor's browser can report any address. */
export function PageFact({ url }: { url: string | null }): ReactElement {
  const t = useTranslations("inbox.facts");
  return (
    <Fact icon={GlobeIcon} label={t("page")}>
      {url && shortenAddress(url)}
    </Fact>
  );
}
