"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { Notice } from "@/components/ui/feedback";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { labelOf } from "@/lib/gateway/providers/schema";
import { AnyKeyForm } from "./any-key-form";

export function RedeemKeyForm({ token }: { token: string }): ReactElement {
  const t = useTranslations("keys.link");
  const [saved, setSaved] = useState<Pick<KeyView, "provider" | "keyMask">>();
  if (saved)
    return <Notice tone="success">{t("saved", { provider: labelOf(saved.provider), ending: saved.keyMask })}</Notice>;
  return (
    <AnyKeyForm save={async (body) => setSaved(await callApi("POST", "/api/key-links/redeem", { ...body, token }))} />
  );
}
