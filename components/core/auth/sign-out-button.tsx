"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { clearDrafts } from "@/components/core/api/drafts";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";

export async function signOutHere(): Promise<void> {
  await callApi("POST", "/api/auth/sign-out");
  clearDrafts();
  location.assign("/sign-in");
}

export function SignOutButton(): ReactElement {
  const t = useTranslations("entry");
  const action = useAction({ toastErrors: true });
  return (
    <Button pending={action.pending} onClick={() => action.run(signOutHere)}>
      {t("signOut")}
    </Button>
  );
}
