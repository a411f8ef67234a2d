export const basePath = (id: string): string => `/api/admin/knowledge/${id}`;

export const shortenAddress = (url: string): string => url.replace(/^https?:\/\/|\/$/gi, "");

export function describeSize(bytes: number, locale: string): string {
  const [size, unit] = bytes >= 2 ** 20 ? [bytes / 2 ** 20, "megabyte"] : [Math.ceil(bytes / 1024), "kilobyte"];
  return size.toLocaleString(locale, { style: "unit", unit, maximumFractionDigits: 1 });
}
