import type { Draft } from "../draft";
import { joinBlocks } from "../flow/flow";
import { Archive } from "../office/archive";
import { childOf, childrenOf, findAll, streamXml, textOf, type XmlElement } from "../office/xml";
import { openDocument, type WordDocument } from "./open-document";
import { beginStory, readBlocks } from "./read-blocks";
import { readInsertedFile } from "./read-inserted-file";
import { readUncitedComments } from "./take-comments";

/** Tables are taken row by row, since one table may be the whole of a large document. */
const isBlock = (name: string, parent: XmlElement | undefined): boolean =>
  parent?.name === "w:body" ? name !== "w:tbl" : parent?.name === "w:tbl";

function readMargins(kind: "header" | "footer", document: WordDocument): string[] {
  const { archive, sections, settings, relations, flow } = document;
  const parts = new Set([...sections.findShown(kind, settings)].flatMap((id) => relations.body.get(id)?.target ?? []));
  for (const { type, target } of relations.body.values()) {
    const unshown = type === kind && !parts.has(target) ? findAll(archive.readXml(target), "w:t") : [];
    // Word keeps a first page's header after it is switched off. One with no more than a page number is not missed.
    if (unshown.some((text) => /\p{L}/u.test(textOf(text))))
      flow.draft.leaveOut(kind === "header" ? "hiddenHeaders" : "hiddenFooters");
  }
  return Array.from(parts, (part) => {
    const story = beginStory(document, archive.relationsOf(part), true);
    return joinBlocks(flow.readApart(() => readBlocks(childrenOf(archive.readXml(part)), {}, story))).trim();
  });
}

/** A Word document inside another is read, but no third one inside that, since each may unzip to the limit. */
function readDocument(archive: Archive, draft: Draft, isInserted: boolean): void {
  const readInner = (bytes: Buffer, inner: Draft): void => readDocument(new Archive(bytes), inner, true);
  const document = openDocument(archive, draft, (part) =>
    readInsertedFile(part, archive.bytesOf(part), draft, isInserted ? undefined : readInner),
  );
  const body = beginStory(document, document.relations.body, false);
  const blocks = readBlocks(streamXml(document.body, isBlock), {}, body);
  const margins = { headers: readMargins("header", document), footers: readMargins("footer", document) };
  const statedPages = Number(textOf(childOf(archive.readXml("docProps/app.xml"), "Pages")));
  document.flow.write([...blocks, ...readUncitedComments(body)], margins, statedPages);
}

export function readDocx(archive: Archive, draft: Draft): void {
  readDocument(archive, draft, false);
}
