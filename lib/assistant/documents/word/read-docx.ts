import type { Draft } from "../draft";
import { joinBlocks } from "../flow/flow";
import type { Archive } from "../office/archive";
import { childOf, childrenOf, streamXml, textOf, type XmlElement } from "../office/xml";
import { openDocument, type WordDocument } from "./open-document";
import { beginStory, readBlocks } from "./read-blocks";

/** Tables are taken row by row, since one table may be the whole of a large document. */
const isBlock = (name: string, parent: XmlElement | undefined): boolean =>
  parent?.name === "w:body" ? name !== "w:tbl" : parent?.name === "w:tbl";

function readMargins(kind: "header" | "footer", document: WordDocument): string[] {
  const { archive, sections, settings, relations, flow } = document;
  const parts = new Set([...sections.findShown(kind, settings)].flatMap((id) => relations.body.get(id)?.target ?? []));
  return Array.from(parts, (part) => {
    const story = beginStory(document, archive.relationsOf(part), true);
    return joinBlocks(flow.readApart(() => readBlocks(childrenOf(archive.readXml(part)), {}, story))).trim();
  });
}

export function readDocx(archive: Archive, draft: Draft): void {
  const document = openDocument(archive, draft);
  const blocks = readBlocks(
    streamXml(document.body, isBlock),
    {},
    beginStory(document, document.relations.body, false),
  );
  const margins = { headers: readMargins("header", document), footers: readMargins("footer", document) };
  const statedPages = Number(textOf(childOf(archive.readXml("docProps/app.xml"), "Pages")));
  document.flow.write(blocks, margins, statedPages);
}
