import type { Base, Source } from "@/lib/assistant/knowledge/schema";

export const basePath = (id: string): string => `/api/admin/knowledge/${id}`;

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

export function describeSize(bytes: number): string {
  const [size, unit] = bytes >= 2 ** 20 ? [bytes / 2 ** 20, "MB"] : [Math.ceil(bytes / 1024), "kB"];
  return `${size.toLocaleString("en", { maximumFractionDigits: 1 })} ${unit}`;
}

export function describeContents({ ready, pending, failed, bytes }: Base): string {
  const sources = ready + pending + failed;
  return sources === 0 ? "Empty" : `${count(sources, "source")} · ${describeSize(bytes)}`;
}

export const describeOwner = ({ workspaceName }: Base): string => workspaceName ?? "All clients";

export function describeRefresh(days: Source["refreshDays"]): string {
  if (days === null) return "Never";
  return { 1: "Every day", 7: "Every week" }[days] ?? `Every ${days} days`;
}
