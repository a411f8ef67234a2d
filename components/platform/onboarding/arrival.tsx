"use client";

import { LoaderCircleIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";

/** Takes up a session that was handed over from another host. */
export function Arrival({ next }: { next: string }): ReactElement {
  const t = useTranslations("entry");
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    const token = location.hash.slice(1);
    history.replaceState(null, "", location.pathname);
    callApi("POST", "/api/auth/arrive", { token }).then(
      () => location.replace(next),
      (error: Error) => setProblem(error.message),
    );
  }, [next]);
  if (problem)
    return (
      <div className="grid grid-cols-1 gap-4">
        <Notice>{problem}</Notice>
        <a href="/sign-in" className={buttonClass({ variant: "primary", size: "large" })}>
          {t("signIn")}
        </a>
      </div>
    );
  return (
    <p role="status" className="flex items-center gap-2 text-sm text-ink-soft">
      <LoaderCircleIcon className="size-4 animate-spin" />
      {t("arrive.signingIn")}
    </p>
  );
}
