import type { Briefing } from "./briefing";
import { findMarkers, findSettledMarkers, type Marker } from "./find-markers";
import { numberOf, type SourcePart } from "./schema";

const CLOSING_BRACKET = /[\]］】〕]/;
/** Each look reads the whole text, so what a very long reply cites beyond this is found only at its end. */
const MAX_LIVE_CHARACTERS = 32_000;

/** Reads a reply as it is written, and gives each source once, as soon as its marker is sure to be one. */
export class Citer {
  readonly #briefing: Briefing;
  readonly #cited = new Set<number>();
  #text = "";
  #isWaiting = false;

  constructor(briefing: Briefing) {
    this.#briefing = briefing;
  }

  /** The sources that are new with this piece of text. */
  add(delta: string): SourcePart[] {
    this.#text += delta;
    if (!this.#isWaiting && !CLOSING_BRACKET.test(delta)) return [];
    if (this.#text.length > MAX_LIVE_CHARACTERS) return [];
    const { settled, isWaiting } = findSettledMarkers(this.#text);
    this.#isWaiting = isWaiting;
    return this.#takeNew(settled);
  }

  /** The rest, however the reply has ended. */
  finish(): SourcePart[] {
    return this.#takeNew(findMarkers(this.#text));
  }

  #takeNew(markers: Marker[]): SourcePart[] {
    const sources = this.#briefing.sourcesFor(markers).filter((source) => !this.#cited.has(numberOf(source)));
    for (const source of sources) this.#cited.add(numberOf(source));
    return sources;
  }
}
