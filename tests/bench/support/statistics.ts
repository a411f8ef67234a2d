/** By nearest rank, so the result is always a value that was measured. */
export function percentile(samples: number[], percent: number) {
  const value = samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1];
  if (value === undefined) throw new Error("There are no samples.");
  return value;
}

export const median = (samples: number[]) => percentile(samples, 50);
export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
