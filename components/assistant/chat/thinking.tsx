"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useEffect, useState } from "react";

/** Most replies begin sooner than this, and a label would only flash. */
const QUIET_SECONDS = 3;

/** `isPause` is for a wait after text, which is shown only once it is long. */
type ThinkingProps = { isLabelled?: boolean; isPause?: boolean };

/** Shows that a reply is on its way. A model may think for minutes without a word, so it also counts the wait. */
export function Thinking({ isLabelled = true, isPause }: ThinkingProps): ReactNode {
  const t = useTranslations("chat.reply");
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const since = Date.now();
    const timer = setInterval(() => setSeconds(Math.round((Date.now() - since) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  const isLong = seconds >= QUIET_SECONDS;
  if (isPause && !isLong) return null;
  return (
    <p role="status" className="flex h-7 items-center gap-2.5 text-sm text-ink-soft">
      <span className="size-2.5 rounded-full bg-accent-text motion-safe:animate-pulse" />
      {isLong && isLabelled ? <span>{t("thinking")}</span> : <span className="sr-only">{t("writing")}</span>}
      {isLong && (
        <span aria-hidden className="tabular-nums">
          {t(seconds < 60 ? "shortWait" : "longWait", { minutes: Math.floor(seconds / 60), seconds: seconds % 60 })}
        </span>
      )}
    </p>
  );
}
