import { formatNumber } from "../office/format-number";
import type { Format } from "./format";
import type { Group } from "./group";

/** In `pattern` the characters U+0000 to U+0008 stand for the numbers of the nine levels. */
type Level = { numerals: string; start: number; pattern: string };
type List = { levels: Level[]; counts: number[] };

/** Word's names for the values of `\levelnfc`. */
const NUMERALS: Record<number, string> = {
  ...{ 1: "upperRoman", 2: "lowerRoman", 3: "upperLetter", 4: "lowerLetter", 5: "ordinal", 6: "cardinalText" },
  ...{ 7: "ordinalText", 18: "decimalEnclosedCircle", 22: "decimalZero", 23: "bullet", 255: "none" },
};

function readLevel(level: Group): Level {
  const settings = level.settings();
  const bytes = [...(level.find("leveltext") ?? [])].filter((token) => typeof token === "string").join("");
  return {
    numerals: NUMERALS[settings.get("levelnfc") ?? 0] ?? "decimal",
    start: settings.get("levelstartat") ?? 1,
    // The first byte is the length.
    pattern: bytes.slice(1, 1 + bytes.charCodeAt(0)).replace(/;$/, ""),
  };
}

/** Counts the items of lists. Office programs write out each item's number, but programs that make reports often do not. */
export class Lists {
  readonly #byId = new Map<number | undefined, List>();
  readonly #byNumber = new Map<number | undefined, List | undefined>();

  readDefinitions(table: Group): void {
    for (const list of table.groups("list"))
      this.#byId.set(list.settings().get("listid"), {
        levels: Array.from(list.groups("listlevel"), readLevel),
        counts: [],
      });
  }

  readUses(table: Group): void {
    for (const use of table.groups("listoverride")) {
      const settings = use.settings();
      this.#byNumber.set(settings.get("ls"), this.#byId.get(settings.get("listid")));
    }
  }

  /** The label of the next item, which is empty if the paragraph is in no list. */
  count({ list: number, level }: Format): string {
    const { levels = [], counts = [] } = (number && this.#byNumber.get(number)) || {};
    const own = levels[level];
    if (!own) return "";
    const [before = own.start - 1] = counts.splice(level);
    counts[level] = before + 1;
    if (own.numerals === "bullet") return "-";
    return Array.from(own.pattern, (character) => {
      const depth = character.charCodeAt(0);
      const shown = depth <= 8 ? levels[depth] : undefined;
      return shown ? formatNumber(counts[depth] ?? shown.start, shown.numerals) : character;
    }).join("");
  }
}
