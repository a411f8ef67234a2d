// A day is written as 2026-03-31, and is in UTC.

const DAY_MS = 86_400_000;

export const today = (): string => new Date().toISOString().slice(0, 10);

export const daysBefore = (day: string, days: number): string =>
  new Date(Date.parse(day) - days * DAY_MS).toISOString().slice(0, 10);

/** Both ends count. */
export const countDays = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
