"use client";

import dynamic from "next/dynamic";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Notice } from "@/components/ui/feedback";

function NotLoaded(): ReactElement {
  const t = useTranslations("chat.calls");
  return <Notice tone="warning">{t("notLoaded")}</Notice>;
}

/** Most chats have no calls, so what draws them stays out of the first load. After an upgrade, an open tab may not get it. */
export const LazyCallRun = dynamic(
  () =>
    import("./call-run").then(
      ({ CallRun }) => CallRun,
      () => NotLoaded,
    ),
  { ssr: false, loading: () => <div className="h-7" /> },
);
