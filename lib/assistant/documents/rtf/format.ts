import type { Marks } from "../flow/join-spans";
import { shiftOfRise } from "../office/mark-runs";
import type { Word } from "./group";

type CharacterFormat = Pick<Marks, "shift" | "isStruck"> & {
  font: number | undefined;
  isHidden: boolean;
  isDeleted: boolean;
  isInserted: boolean;
};

type ParagraphFormat = {
  style: number;
  /** From 0 for the highest heading to 8. Body text has 9 or none. */
  outline: number | undefined;
  list: number | undefined;
  level: number;
  isInTable: boolean;
};

/** What the control words so far have set. A group begins with a copy of it, so its own words end with it. */
export type Format = CharacterFormat &
  ParagraphFormat & {
    /** How many bytes follow each `\u` as a stand-in for programs that know no Unicode. */
    standInBytes: number;
    /** Set in the result of a link's field. */
    address?: string | undefined;
    isInMargin?: boolean;
    /** Set in text that is for programs, such as a field's instruction. Its formatting is ignored. */
    isCode?: boolean;
  };

const PLAIN_CHARACTERS: CharacterFormat = {
  font: undefined,
  shift: 0,
  isStruck: false,
  isHidden: false,
  isDeleted: false,
  isInserted: false,
};
const PLAIN_PARAGRAPH: ParagraphFormat = { style: 0, outline: undefined, list: undefined, level: 0, isInTable: false };

export const PLAIN: Format = { ...PLAIN_CHARACTERS, ...PLAIN_PARAGRAPH, standInBytes: 1 };

const CHANGES = new Map<string, (value: number | undefined) => Partial<Format>>([
  ["plain", () => PLAIN_CHARACTERS],
  ["f", (font) => ({ font })],
  ["uc", (standInBytes = 1) => ({ standInBytes })],
  ["super", (on) => ({ shift: on === 0 ? 0 : 1 })],
  ["sub", (on) => ({ shift: on === 0 ? 0 : -1 })],
  ["nosupersub", () => ({ shift: 0 })],
  ["up", (by = 6) => ({ shift: shiftOfRise(by) })],
  ["dn", (by = 6) => ({ shift: shiftOfRise(-by) })],
  ["strike", (on) => ({ isStruck: on !== 0 })],
  ["striked", (on) => ({ isStruck: on !== 0 })],
  ["v", (on) => ({ isHidden: on !== 0 })],
  ["deleted", (on) => ({ isDeleted: on !== 0 })],
  ["mvf", (on) => ({ isDeleted: on !== 0 })],
  ["revised", (on) => ({ isInserted: on !== 0 })],
  ["mvt", (on) => ({ isInserted: on !== 0 })],
  ["pard", () => PLAIN_PARAGRAPH],
  ["s", (style = 0) => ({ style })],
  ["outlinelevel", (outline) => ({ outline })],
  ["ls", (list) => ({ list })],
  ["ilvl", (level = 0) => ({ level: Math.min(Math.max(level, 0), 8) })],
  ["intbl", () => ({ isInTable: true })],
]);

export function applyWord(format: Format, { word, value }: Word): void {
  Object.assign(format, CHANGES.get(word)?.(value));
}
