import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { splitHidden } from "./split-hidden";

/** Text from a model or a tool server. A character that would not show is given by its code, and so has no effect. */
export function ExactText({ children }: { children: string }): ReactElement {
  const t = useTranslations("chat.calls");
  return (
    <bdi>
      {splitHidden(children).map(({ at, text, codes }) =>
        codes ? (
          <mark
            key={at}
            dir="ltr"
            title={t("hidden")}
            className="mx-0.5 rounded bg-warning/15 px-1 font-mono text-xs text-warning"
          >
            {codes}
          </mark>
        ) : (
          text
        ),
      )}
    </bdi>
  );
}
