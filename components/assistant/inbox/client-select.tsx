"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useSite } from "@/components/core/site/site-context";
import { Select } from "@/components/ui/field";
import { isAdmin } from "@/lib/core/auth/schema";

type SelectProps = {
  /** A workspace's id, or empty for all of them. */
  value: string;
  onChange(value: string): void;
  offersAll?: boolean;
  className?: string;
};

/** Whether the member looks after more than one workspace, and so must be told whose a thing is. */
export function useHasClients(): boolean {
  const { member, workspaces } = useSite();
  return isAdmin(member) && workspaces.length > 1;
}

/** Renders nothing for someone who has no choice. */
export function ClientSelect({ value, onChange, offersAll = true, className }: SelectProps): ReactNode {
  const t = useTranslations("inbox.clients");
  const { workspaces } = useSite();
  if (!useHasClients()) return null;
  return (
    <Select
      aria-label={t("label")}
      className={className}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {offersAll && <option value="">{t("all")}</option>}
      {workspaces.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}
