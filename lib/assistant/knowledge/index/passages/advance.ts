/** Roughly how many letters of English take as many of a model's tokens as this UTF-16 unit. */
function weigh(unit: number): number {
  if (unit < 0x0370) return 1; // Latin
  if (unit < 0x0900) return 1.25; // Greek, Cyrillic, Hebrew and Arabic
  if (unit < 0x2e80) return 1.5; // The scripts of India and South-East Asia
  return 2.5; // Chinese, Japanese and Korean
}

/** Where a stretch of text ends that starts at `start` and is as large as `size` letters of English. */
export function advance(text: string, start: number, size: number): number {
  let end = start;
  for (let left = size; left > 0 && end < text.length; end++) left -= weigh(text.charCodeAt(end));
  return end;
}
