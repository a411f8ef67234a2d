"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Input, Select } from "@/components/ui/field";
import { type Claim, type ClaimFilter, STRATEGIES } from "@/lib/summaries/claims/schema";

import { usePercent } from "./percent-field";

type FiltersProps = { claims: Claim[]; filter: ClaimFilter; onChange(filter: ClaimFilter): void };

/** A list is offered only when the claims differ in it. */
export function ClaimFilters({ claims, filter, onChange }: FiltersProps): ReactElement {
  const t = useTranslations("claims.filters");
  const percent = usePercent();
  const strategies = useTranslations("claims.strategies");
  const lists = [
    { name: "strategy", values: new Set(claims.map((claim) => claim.extractionStrategy)) },
    { name: "model", values: new Set(claims.map((claim) => claim.modelUsed)) },
  ] as const;
  const labels = new Map<string, string>(STRATEGIES.map((strategy) => [strategy, strategies(strategy)]));
  return (
    <div className="grid grid-cols-2 gap-2">
      <Input
        type="search"
        aria-label={t("search")}
        placeholder={t("search")}
        value={filter.search ?? ""}
        onChange={(event) => onChange({ ...filter, search: event.target.value })}
      />
      <Select
        aria-label={t("leastConfidence")}
        value={filter.minConfidence ?? 0}
        onChange={(event) => onChange({ ...filter, minConfidence: Number(event.target.value) })}
      >
        <option value={0}>{t("anyConfidence")}</option>
        {[0.5, 0.7, 0.9].map((least) => (
          <option key={least} value={least}>
            {t("atLeast", { percent: percent(least) })}
          </option>
        ))}
      </Select>
      {lists.map(
        ({ name, values }) =>
          (values.size > 1 || filter[name]) && (
            <Select
              key={name}
              aria-label={t(`${name}.label`)}
              value={filter[name] ?? ""}
              onChange={(event) => onChange({ ...filter, [name]: event.target.value })}
            >
              <option value="">{t(`${name}.any`)}</option>
              {[...values].map(
                (value) =>
                  value && (
                    <option key={value} value={value}>
                      {labels.get(value) ?? value}
                    </option>
                  ),
              )}
            </Select>
          ),
      )}
    </div>
  );
}
