import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import type { English } from "@/messages/shapes";

type Words = English["files"]["errors"];
export type Limit = keyof Words["limits"];

/** Why a file cannot be read and, if anything can be done, what. */
export type Explanation = [reason: Phrase, ...advice: Phrase[]];

/** Tells the person who sent a file why it cannot be read. Any other error means that it is damaged. */
export class Refusal extends Error {
  readonly explanation: Explanation;

  constructor(reason: Phrase, advice?: keyof Words["advice"]) {
    super(reason.key);
    this.explanation = advice ? [reason, phrase(`files.errors.advice.${advice}`)] : [reason];
  }
}

/** The server lacks a file that reading needs, which says nothing about the document. The message names that file. */
export class MissingFile extends Error {}

const nameLimit = (most: number, what: Limit): Phrase => phrase(`files.errors.limits.${what}`, { most });

export const overLimit = (most: number, what: Limit): Refusal =>
  new Refusal(phrase("files.errors.reasons.overLimit", { limit: nameLimit(most, what) }), "split");

/** Loads a part of the reader that not every file needs. If it does not load, the fault is the server's. */
export function loadReader<Loaded>(name: string, load: () => Promise<Loaded>): Promise<Loaded> {
  return load().catch((cause: unknown) => {
    throw new MissingFile(`a working ${name} reader`, { cause });
  });
}

export const tooManyPixels = (megapixels: number): Refusal =>
  new Refusal(phrase("files.errors.reasons.tooManyPixels", { megapixels }), "shrink");

/** Memory is in megabytes. */
export const needsMore = (most: number, what: "memory" | "seconds"): Refusal =>
  new Refusal(phrase("files.errors.reasons.needsMore", { limit: nameLimit(most, what) }), "split");

export const explainFailure = (error: unknown): Explanation =>
  error instanceof Refusal ? error.explanation : [phrase("files.errors.reasons.damaged")];
