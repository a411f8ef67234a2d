import type { ReactElement } from "react";
import { NumberField, type NumberFieldProps } from "@/components/ui/number-field";

export const toPercent = (confidence: number): number => Math.round(confidence * 1000) / 10;
export const fromPercent = (typed: string | undefined): number | null =>
  typed ? Math.round(Number(typed) * 10) / 1000 : null;

export function PercentField(props: NumberFieldProps): ReactElement {
  return <NumberField unit="percent" max={100} decimals={1} {...props} />;
}
