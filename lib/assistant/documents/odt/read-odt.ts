import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { type Block, Flow, joinBlocks } from "../flow/flow";
import type { Archive } from "../office/archive";
import { childOf, childrenOf, findAll, streamXml, type XmlElement } from "../office/xml";
import { Refusal } from "../refusal";
import { addControls, addRegions, type OdtDocument } from "./odt-document";
import { readBlocks } from "./read-blocks";
import { Styles, toCount } from "./styles";

function beginDocument(archive: Archive, draft: Draft): OdtDocument {
  const document: OdtDocument = {
    archive,
    flow: new Flow(draft),
    styles: new Styles(),
    regions: new Map(),
    controls: new Map(),
    counts: { byId: new Map(), byStyle: new Map() },
    commentEnds: new Map(),
    masterPages: new Set(),
    objects: new Map(),
    isInMargin: false,
    // A change that is open around the anchor does not reach into what is anchored.
    readInner: (content, marks) => readBlocks(childrenOf(content), marks, { ...document, openChange: undefined }),
  };
  return document;
}

function readBody(content: Uint8Array, document: OdtDocument): Block[] {
  const parts: Block[][] = [];
  const elements = streamXml(
    content,
    (name, parent) => name === "office:automatic-styles" || parent?.name === "office:text",
  );
  for (const element of elements) {
    if (element.name === "office:automatic-styles") document.styles.add(element);
    else if (element.name === "text:tracked-changes") addRegions(element, document);
    else if (element.name === "office:forms") addControls(element, document);
    else parts.push(readBlocks([element], {}, document));
  }
  return parts.flat();
}

/** The page styles that the body names, and those that follow them, as the usual page follows a title page. */
function findMasterPages(styles: XmlElement | undefined, named: Set<string>): XmlElement[] {
  const all = childrenOf(childOf(styles, "office:master-styles"), "style:master-page");
  const byName = new Map(all.map((master) => [master.attributes["style:name"], master]));
  const used = new Set(Array.from(named, (name) => byName.get(name) ?? all[0]));
  for (const master of used) used.add(byName.get(master?.attributes["style:next-style-name"]));
  return [...used].filter((master) => master !== undefined);
}

function readMargins(kind: "header" | "footer", masters: XmlElement[], document: OdtDocument): string[] {
  return masters
    .flatMap((master) => childrenOf(master))
    .filter(({ name, attributes }) => name.includes(`:${kind}`) && attributes["style:display"] !== "false")
    .map((margin) => joinBlocks(document.flow.readApart(() => document.readInner(margin, {}))).trim());
}

export function readOdt(archive: Archive, draft: Draft): void {
  if (findAll(archive.readXml("META-INF/manifest.xml"), "manifest:encryption-data").length > 0)
    throw new Refusal(phrase("files.errors.reasons.lockedDocument"), "removePassword");
  const content = archive.bytesOf("content.xml");
  if (!content) throw new Error("The document has no content.");
  const document = beginDocument(archive, draft);
  const styles = archive.readXml("styles.xml");
  document.styles.add(childOf(styles, "office:styles"));
  const blocks = readBody(content, document);

  // Headers and footers have automatic styles of their own, whose names the body's may have too.
  document.styles.add(childOf(styles, "office:automatic-styles"));
  document.isInMargin = true;
  const masters = findMasterPages(styles, document.masterPages);
  const margins = {
    headers: readMargins("header", masters, document),
    footers: readMargins("footer", masters, document),
  };
  const statistics = childOf(archive.readXml("meta.xml"), "office:meta", "meta:document-statistic");
  document.flow.write(blocks, margins, toCount(statistics?.attributes["meta:page-count"]));
}
