import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/feedback";
import type { TestResult } from "@/lib/agency/sso/schema";

export function TestReport({ email = "", problem, detail, received }: TestResult): ReactElement {
  const t = useTranslations("sso.test");
  const entries = Object.entries(received);
  return (
    <div className="grid grid-cols-1 gap-3">
      {problem ? (
        <Notice>
          <p className="font-medium">{t("failed")}</p>
          <p lang="en" dir="ltr">
            {detail}
          </p>
        </Notice>
      ) : (
        <Notice tone="success">{t("passed", { email })}</Notice>
      )}
      {entries.length > 0 && (
        <details className="text-sm" open={Boolean(problem)}>
          <DisclosureHeading>{t("claims")}</DisclosureHeading>
          <dl
            dir="ltr"
            translate="no"
            className="mt-2 grid grid-cols-[fit-content(45%)_1fr] gap-x-4 gap-y-1 rounded-lg bg-muted p-3 font-mono text-xs wrap-anywhere"
          >
            {entries.map(([name, value]) => (
              <div key={name} className="contents">
                <dt className="text-ink-soft">{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </details>
      )}
    </div>
  );
}
