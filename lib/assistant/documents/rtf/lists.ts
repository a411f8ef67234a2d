import { bulletLevel, type Counts, countItem, type Level } from "../flow/count-items";
import type { Format } from "./format";
import type { Group } from "./group";

type List = { levels: Level[]; counts: Counts };

/** Word's names for the values of `\levelnfc`. */
const FORMATS: Record<number, string> = {
  ...{ 1: "upperRoman", 2: "lowerRoman", 3: "upperLetter", 4: "lowerLetter", 5: "ordinal", 6: "cardinalText" },
  ...{ 7: "ordinalText", 18: "decimalEnclosedCircle", 22: "decimalZero", 23: "bullet", 255: "none" },
};

/** Makes a label of a number or a bullet that the file spells out. Word's second bullet is the letter o. */
export const toLabel = (shown: string): string =>
  /^(o|[^\p{L}\p{N}])$/u.test(shown) ? bulletLevel(shown, undefined).pattern.join("") : shown;

function readLevel(level: Group): Level {
  const settings = level.settings();
  const format = FORMATS[settings.get("levelnfc") ?? 0] ?? "decimal";
  if (format === "bullet") return bulletLevel("", undefined);
  // The first byte is the length, and the bytes 0 to 8 stand for the counts of the nine levels.
  const bytes = level.find("leveltext")?.bytes() ?? "";
  const signs = bytes.slice(1, 1 + bytes.charCodeAt(0)).replace(/;$/, "");
  const pattern = Array.from(signs, (sign) => (sign < "\t" ? sign.charCodeAt(0) : sign));
  return { format, start: settings.get("levelstartat") ?? 1, pattern };
}

/** Counts the items of lists. Office programs spell out each item's number, but programs that make reports often do not. */
export class Lists {
  readonly #byId = new Map<number | undefined, List>();
  readonly #byNumber = new Map<number | undefined, List | undefined>();

  readDefinitions(table: Group): void {
    for (const list of table.groups("list")) {
      const levels = Array.from(list.groups("listlevel"), readLevel);
      this.#byId.set(list.settings().get("listid"), { levels, counts: [] });
    }
  }

  readUses(table: Group): void {
    for (const use of table.groups("listoverride")) {
      const settings = use.settings();
      this.#byNumber.set(settings.get("ls"), this.#byId.get(settings.get("listid")));
    }
  }

  /** The label of the next item, which is empty if the paragraph is in no list. */
  count({ list: number, level }: Format): string {
    const list = number && this.#byNumber.get(number);
    return list ? countItem(list.counts, list.levels, level) : "";
  }
}
