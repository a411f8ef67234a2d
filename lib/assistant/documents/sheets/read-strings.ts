import { type Marks, shiftOf } from "../office/mark-runs";
import { childOf, childrenOf, isSet, streamXml, textOf, type XmlElement } from "../office/xml";

export type Font = Marks & { name: string };

/** A run without a font of its own has that of its cell. */
export type RichText = string | { text: string; font?: Font | undefined }[];

/** Excel writes a character that XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");
}

/** `font` is a cell's `font` or a run's `rPr`. */
export function readFont(font: XmlElement | undefined): Font {
  return {
    name: (childOf(font, "name") ?? childOf(font, "rFont"))?.attributes.val ?? "",
    shift: shiftOf(childOf(font, "vertAlign")?.attributes.val),
    isStruck: isSet(childOf(font, "strike")),
  };
}

/** The readings of Japanese words (`rPh`) are left out, as Excel does not show them. */
export function readRichText(item: XmlElement | undefined): RichText {
  const readWords = (holder: XmlElement | undefined): string => unescapeText(textOf(childOf(holder, "t")));
  const runs = childrenOf(item, "r").map((run) => {
    const font = childOf(run, "rPr");
    return { text: readWords(run), font: font && readFont(font) };
  });
  return runs.length > 0 ? [{ text: readWords(item) }, ...runs] : readWords(item);
}

/** Finds a shared string by its number. The part is read only as far as is needed, since it can be most of the file. */
export function openSharedStrings(part: Uint8Array = new Uint8Array()): (index: number) => RichText | undefined {
  const unread = streamXml(part, (name) => name === "si");
  const strings: RichText[] = [];
  return (index) => {
    while (strings.length <= index) {
      const next = unread.next();
      if (next.done) break;
      strings.push(readRichText(next.value));
    }
    return strings[index];
  };
}
