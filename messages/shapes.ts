import type { english } from "./en";

/** The English messages as they are written, from which the type checker reads each one's placeholders. */
export type English = typeof english;

/** One file of a catalogue. */
type Area = keyof English;

type Reworded<Messages> = { [Key in keyof Messages]: Messages[Key] extends string ? string : Reworded<Messages[Key]> };

export type Catalogue = Reworded<English>;
export type Translation<Name extends Area> = Catalogue[Name];
