/** Why a file cannot be read, in a sentence for the person who sent it. Any other error means that it is damaged. */
export class Refusal extends Error {}

/** The server lacks a file that reading needs, which says nothing about the document. The message names that file. */
export class MissingFile extends Error {}

/** `limit` finishes "This file has more than", as in "1,000 pages". */
export const overLimit = (limit: string): Refusal =>
  new Refusal(`This file has more than ${limit}, which is the limit. Split it into smaller files.`);

/** Loads a part of the reader that not every file needs. If it does not load, the fault is the server's. */
export function loadReader<Loaded>(name: string, load: () => Promise<Loaded>): Promise<Loaded> {
  return load().catch((cause: unknown) => {
    throw new MissingFile(`a working ${name} reader`, { cause });
  });
}
