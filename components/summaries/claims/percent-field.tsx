import type { ComponentProps, ReactElement } from "react";
import { TextField } from "@/components/ui/field";

export const toPercent = (confidence: number): number => Math.round(confidence * 100);
export const fromPercent = (typed: string | undefined): number | null => (typed ? Number(typed) / 100 : null);

export function PercentField(props: ComponentProps<typeof TextField>): ReactElement {
  return <TextField type="number" inputMode="numeric" min={0} max={100} {...props} />;
}
