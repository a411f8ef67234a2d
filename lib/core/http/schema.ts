/** Our own limits are in binary units. Vercel's is in decimal ones, and reads as Vercel states it. */
export function describeLimit(bytes: number, language = "en"): string {
  const unit = bytes % 1024 === 0 ? 1024 : 1000;
  const [amount, name] = bytes >= unit ** 2 ? [bytes / unit ** 2, "megabyte"] : [bytes / unit, "kilobyte"];
  return amount.toLocaleString(language, { style: "unit", unit: name, useGrouping: false });
}
