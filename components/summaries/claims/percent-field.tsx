import { useFormatter } from "next-intl";
import type { ReactElement } from "react";
import { NumberField, type NumberFieldProps } from "@/components/ui/number-field";

export const toPercent = (confidence: number): number => Math.round(confidence * 1000) / 10;
export const fromPercent = (typed: string | undefined): number | null =>
  typed ? Math.round(Number(typed) * 10) / 1000 : null;

/** Writes a share from 0 to 1 in the page's language. */
export function usePercent(): (share: number) => string {
  const format = useFormatter();
  return (share) => format.number(share, { style: "percent", maximumFractionDigits: 1 });
}

export function PercentField(props: NumberFieldProps): ReactElement {
  return <NumberField unit="percent" max={100} decimals={1} {...props} />;
}
