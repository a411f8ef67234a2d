import iconv from "iconv-lite";
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { Group, isWord } from "./group";

type Font = { name: string; codePage?: number | undefined };

/** The code page of each `\fcharset`. */
const CODE_PAGES: Record<number, number> = {
  ...{ 0: 1252, 2: 1252, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255 },
  ...{ 178: 1256, 179: 1256, 180: 1256, 181: 1255, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850 },
  ...{ 77: 10000, 78: 932, 79: 949, 80: 936, 81: 950, 85: 10006, 86: 10081, 88: 10029, 89: 10007, 130: 1361 },
};

/** The code pages that iconv-lite does not know by their numbers. */
const NAMES: Record<number, string> = {
  ...{ 10000: "macintosh", 10001: "cp932", 10002: "cp950", 10003: "cp949", 10008: "cp936" },
  ...{ 10006: "macgreek", 10007: "maccyrillic", 10029: "maccenteuro", 10081: "macturkish", 65001: "utf8" },
};

/** The fonts of a document, each of which has its own code page. */
export class Fonts {
  /** For the fonts that name none. */
  codePage = 1252;
  /** The font of text that names none. */
  usual = 0;
  readonly #fonts = new Map<number, Font>();
  readonly #draft: Draft;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  /** The entries of a font table may each be in a group, or just follow one another. */
  readTable(table: Group): void {
    let font: Font = { name: "" };
    for (const token of table) {
      if (token instanceof Group && !token.isOptional) this.readTable(token);
      if (typeof token === "string") font.name += token.replace(";", "");
      if (!isWord(token)) continue;
      const { word, value = 0 } = token;
      if (word === "f") {
        font = { name: "" };
        this.#fonts.set(value, font);
      } else if (word === "fcharset") font.codePage ??= CODE_PAGES[value];
      else if (word === "cpg") font.codePage = value;
    }
  }

  nameOf(font: number | undefined): string {
    return this.#fonts.get(font ?? this.usual)?.name.trim() ?? "";
  }

  decode(bytes: string, font: number | undefined): string {
    if (!/[\x80-\xff]/.test(bytes)) return bytes;
    const codePage = this.#fonts.get(font ?? this.usual)?.codePage ?? this.codePage;
    const name = NAMES[codePage] ?? `cp${codePage}`;
    if (iconv.encodingExists(name)) return iconv.decode(Buffer.from(bytes, "latin1"), name);
    this.#draft.note(phrase("files.errors.notes.unknownCodePage", { codePage }));
    return bytes;
  }
}
