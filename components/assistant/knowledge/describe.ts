import type { Source } from "@/lib/assistant/knowledge/schema";

export const basePath = (id: string): string => `/api/admin/knowledge/${id}`;

export const shortenAddress = (url: string): string => url.replace(/^https?:\/\/|\/$/gi, "");

export function describeSize(bytes: number): string {
  const [size, unit] = bytes >= 2 ** 20 ? [bytes / 2 ** 20, "MB"] : [Math.ceil(bytes / 1024), "kB"];
  return `${size.toLocaleString("en", { maximumFractionDigits: 1 })} ${unit}`;
}

export function describeRefresh(days: Source["refreshDays"]): string {
  if (days === null) return "Never";
  return { 1: "Every day", 7: "Every week" }[days] ?? `Every ${days} days`;
}
