/** Running text, in which spaces are not yet collapsed, or a finished paragraph, list or table. */
export type Part = string | { block: string };

/** Soft hyphens, and the characters with which mail pads its preview line. */
const INVISIBLE = /[\u00ad\u200b\ufeff]|\u034f|(?<!\S)\u200c/g;

function tidy(text: string): string {
  const lines = text.replace(INVISIBLE, "").split("\n");
  return lines
    .map((line) => line.replace(/[ \u00a0]{2,}|\u00a0/g, " ").trim())
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Makes a paragraph of each stretch of running text. Blank blocks are dropped. */
export function toBlocks(parts: Part[]): string[] {
  const blocks: string[] = [];
  let running = "";
  for (const part of parts) {
    if (typeof part === "string") running += part;
    else {
      blocks.push(tidy(running), part.block);
      running = "";
    }
  }
  return [...blocks, tidy(running)].filter((block) => /\S/.test(block));
}

/** An empty block still parts the text before it from the text after it. */
export const asBlocks = (blocks: string[]): Part[] => ["", ...blocks].map((block) => ({ block }));

export const isRunning = (parts: Part[]): parts is string[] => parts.every((part) => typeof part === "string");
