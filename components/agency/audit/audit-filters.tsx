"use client";

import type { ReactElement } from "react";
import { toQuery } from "@/components/core/api/to-query";
import { SelectField, TextField } from "@/components/ui/field";
import { labelArea } from "@/lib/agency/audit/schema";

export type Filters = { area: string; actor: string; from: string; to: string };
export const NO_FILTERS: Filters = { area: "", actor: "", from: "", to: "" };

/** The reader's own midnight. Empty while a year is still being typed. */
function toMidnight(date: string, daysOn: number): string {
  if (!/^2\d{3}-/.test(date)) return "";
  const midnight = new Date(`${date}T00:00`);
  midnight.setDate(midnight.getDate() + daysOn);
  return midnight.toISOString();
}

export function toAuditQuery({ area, actor, from, to }: Filters): string {
  return toQuery({ area, actor: actor.trim(), from: toMidnight(from, 0), to: toMidnight(to, 1) });
}

type FiltersProps = { areas: string[]; filters: Filters; onChange(filters: Filters): void };

export function AuditFilters({ areas, filters, onChange }: FiltersProps): ReactElement {
  const bind = (name: keyof Filters) => ({
    value: filters[name],
    onChange: ({ target }: { target: { value: string } }) => onChange({ ...filters, [name]: target.value }),
  });
  return (
    <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      <SelectField label="Area" {...bind("area")}>
        <option value="">All areas</option>
        {areas
          .toSorted((a, b) => labelArea(a).localeCompare(labelArea(b)))
          .map((area) => (
            <option key={area} value={area}>
              {labelArea(area)}
            </option>
          ))}
      </SelectField>
      <TextField label="Who" type="search" placeholder="Email" maxLength={254} {...bind("actor")} />
      <TextField label="From" type="date" max={filters.to || "2999-12-30"} {...bind("from")} />
      <TextField label="To" type="date" min={filters.from} max="2999-12-30" {...bind("to")} />
    </div>
  );
}
