"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { useSite } from "@/components/core/site/site-context";
import { SelectField } from "@/components/ui/field";

const ALL = "all";

type ClientFieldProps = {
  initial: string | undefined;
  hints: { one: string; all: string };
  /** Shown while t("all") is chosen. */
  warning?: ReactNode;
};

/** The choice in a submitted form: a workspace's id, or null for all clients. */
export const readClient = ({ client }: Record<string, string>): string | null =>
  client === ALL ? null : (client ?? null);

/** Whose something new is. Where there are clients it must be chosen, since t("all") shows it to each one's rivals. */
export function ClientField({ initial, hints, warning }: ClientFieldProps): ReactElement {
  const t = useTranslations("knowledge.owner");
  const { workspaces } = useSite();
  const [value, setValue] = useState(initial ?? (workspaces.length > 1 ? "" : ALL));
  const hint = value && (value === ALL ? hints.all : hints.one);
  return (
    <>
      <SelectField
        label={t("label")}
        name="client"
        required
        hint={t("hint", { hint })}
        value={value}
        onChange={({ target }) => setValue(target.value)}
      >
        <option value="" disabled>
          {t("choose")}
        </option>
        <option value={ALL}>{t("all")}</option>
        {workspaces.map(({ id, name, isDefault }) => (
          <option key={id} value={id}>
            {isDefault ? t("ownTeam", { name }) : name}
          </option>
        ))}
      </SelectField>
      {value === ALL && warning}
    </>
  );
}
