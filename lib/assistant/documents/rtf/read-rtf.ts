import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { Asides } from "./asides";
import { PLAIN } from "./format";
import { Group } from "./group";
import { readField } from "./read-field";
import { readMath, readPicture, readShape, readTextBox } from "./read-objects";
import { type ReadDestination, Reader, type Spot } from "./reader";

/** Groups that show no text, or that repeat other text for older programs, and that may lack the `\*`. */
const SKIPPED = [
  ...["colortbl", "info", "filetbl", "revtbl", "pn", "xe", "tc", "txe", "rxe", "bkmkstart", "bkmkend", "fldinst"],
  ...["ftnsep", "ftnsepc", "ftncn", "aftnsep", "aftnsepc", "aftncn", "nonshppict", "nonesttables", "shprslt"],
];
const HEADERS_AND_FOOTERS = ["header", "footer"].flatMap((name) => ["", "l", "r", "f"].map((pages) => name + pages));

const eachOf = (names: string[], read: ReadDestination): Record<string, ReadDestination> =>
  Object.fromEntries(names.map((name) => [name, read]));

/** A style makes headings if it has an outline level, or has one of Word's names for them. */
function readStyles(sheet: Group, { reader }: Spot): void {
  for (const style of sheet.groups()) {
    const settings = style.settings();
    const outline = settings.get("outlinelevel") ?? Number(/^\s*heading ([1-9])\b/i.exec(style.bytes())?.[1]) - 1;
    const number = settings.get("s");
    if (number && outline >= 0) reader.outlines.set(number, outline);
  }
}

const DESTINATIONS: Record<string, ReadDestination> = {
  ...eachOf(SKIPPED, () => {}),
  fonttbl: (table, { reader }) => reader.fonts.readTable(table),
  stylesheet: readStyles,
  listtable: (table, { reader }) => reader.lists.readDefinitions(table),
  listoverridetable: (table, { reader }) => reader.lists.readUses(table),
  ...eachOf(["listtext", "pntext"], (label, { reader, story, format }) => {
    story.label = reader.readCode(label, format);
  }),
  field: readField,
  // The same text twice, the second time in Unicode.
  upr: (both, { reader, story, format }) => reader.read(both.find("ud"), story, format),
  nesttableprops: (_, { story, format }) => story.endParagraph({ ...format, isInTable: true }),
  ...eachOf(["pict", "shppict", "NeXTGraphic"], readPicture),
  ...eachOf(["shp", "shpgrp"], readShape),
  do: (drawing, spot) => readTextBox(drawing.find("dptxbxtext"), spot),
  object: (object, { reader, story, format }) => {
    reader.draft.leaveOut("embeddedObjects");
    reader.read(object.find("result"), story, format);
  },
  mmath: readMath,
};

export function readRtf(bytes: Uint8Array, draft: Draft): void {
  const source = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  const document = new Group(source, source.indexOf("{") + 1);
  if (document.name !== "rtf") throw new Error("The file does not begin as RTF does.");
  const asides = new Asides();
  const reader = new Reader(draft, {
    ...DESTINATIONS,
    ...eachOf(HEADERS_AND_FOOTERS, (group, spot) => asides.readMargin(group, spot)),
    footnote: (group, spot) => asides.readNote(group, spot),
    atrfstart: (group, spot) => asides.startRange(group, spot),
    atnauthor: (group, spot) => asides.readAuthor(group, spot),
    annotation: (group, spot) => asides.readComment(group, spot),
  });
  // RTF does not record where its pages begin, so the text has no page numbers.
  reader.flow.write(reader.readStory(document, PLAIN), asides.margins, undefined);
  if (document.isCutShort) draft.note(phrase("files.errors.notes.cutShort"));
}
