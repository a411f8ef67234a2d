"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { Notice } from "@/components/ui/feedback";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { COMPATIBLE, labelOf } from "@/lib/gateway/providers/schema";
import { AnyKeyForm } from "./any-key-form";
import { CHAT_KINDS } from "./provider-tiles";

const VENDORS = CHAT_KINDS.filter((kind) => kind !== COMPATIBLE);

export function RedeemKeyForm({ token }: { token: string }): ReactElement {
  const t = useTranslations("keys.link");
  const [saved, setSaved] = useState<Pick<KeyView, "provider" | "keyMask">>();
  if (saved)
    return <Notice tone="success">{t("saved", { provider: labelOf(saved.provider), ending: saved.keyMask })}</Notice>;
  return (
    <AnyKeyForm
      providers={VENDORS}
      save={async (body) => setSaved(await callApi("POST", "/api/key-links/redeem", { ...body, token }))}
    />
  );
}
