/** Why a file cannot be read, in a sentence for the person who sent it. Any other error means that it is damaged. */
export class Refusal extends Error {}

/** The server lacks a file that reading needs, which says nothing about the document. The message names that file. */
export class MissingFile extends Error {}

export const overLimit = (most: number, what: string): Refusal =>
  new Refusal(
    `This file has more than ${most.toLocaleString("en")} ${what}, which is the limit. Split it into smaller files.`,
  );

/** Loads a part of the reader that not every file needs. If it does not load, the fault is the server's. */
export function loadReader<Loaded>(name: string, load: () => Promise<Loaded>): Promise<Loaded> {
  return load().catch((cause: unknown) => {
    throw new MissingFile(`a working ${name} reader`, { cause });
  });
}

export const tooManyPixels = (megapixels: number): Refusal =>
  new Refusal(`This image has over ${megapixels} megapixels, which is the limit. Use a smaller copy.`);

/** `limit` is so much time or memory, as in "90 seconds". */
export const needsMore = (limit: string): Refusal =>
  new Refusal(`This file needs more than ${limit} to read, which is the limit. Split it into smaller files.`);

export const explainFailure = (error: unknown): string =>
  error instanceof Refusal ? error.message : "This file is damaged, so it cannot be read.";
