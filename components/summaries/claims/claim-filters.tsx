"use client";

import type { ReactElement } from "react";
import { Input, Select } from "@/components/ui/field";
import type { Claim, ClaimFilter } from "@/lib/summaries/claims/schema";
import { STRATEGY_LABELS } from "./extract-dialog";
import { toPercent } from "./percent-field";

type FiltersProps = { claims: Claim[]; filter: ClaimFilter; onChange(filter: ClaimFilter): void };

/** A list is offered only when the claims differ in it. */
export function ClaimFilters({ claims, filter, onChange }: FiltersProps): ReactElement {
  const lists = [
    { name: "strategy", label: "Strategy", values: new Set(claims.map((claim) => claim.extractionStrategy)) },
    { name: "model", label: "Model", values: new Set(claims.map((claim) => claim.modelUsed)) },
  ] as const;
  const labels: Record<string, string> = STRATEGY_LABELS;
  return (
    <div className="grid grid-cols-2 gap-2">
      <Input
        type="search"
        aria-label="Search claims"
        placeholder="Search claims"
        value={filter.search ?? ""}
        onChange={(event) => onChange({ ...filter, search: event.target.value })}
      />
      <Select
        aria-label="Least confidence"
        value={filter.minConfidence ?? 0}
        onChange={(event) => onChange({ ...filter, minConfidence: Number(event.target.value) })}
      >
        <option value={0}>Any confidence</option>
        {[0.5, 0.7, 0.9].map((least) => (
          <option key={least} value={least}>
            {toPercent(least)}% or more
          </option>
        ))}
      </Select>
      {lists.map(
        ({ name, label, values }) =>
          (values.size > 1 || filter[name]) && (
            <Select
              key={name}
              aria-label={label}
              value={filter[name] ?? ""}
              onChange={(event) => onChange({ ...filter, [name]: event.target.value })}
            >
              <option value="">Any {name}</option>
              {[...values].map(
                (value) =>
                  value && (
                    <option key={value} value={value}>
                      {labels[value] ?? value}
                    </option>
                  ),
              )}
            </Select>
          ),
      )}
    </div>
  );
}
