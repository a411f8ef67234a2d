import type { Counts } from "../flow/count-items";
import type { Block, Flow } from "../flow/flow";
import type { Change, Marks } from "../flow/join-spans";
import type { Paragraph } from "../flow/paragraph";
import type { Archive } from "../office/archive";
import { childOf, childrenOf, type XmlElement } from "../office/xml";
import type { Styles } from "./styles";

/** A tracked change. `content` holds the paragraphs that were deleted, which are kept apart from the body. */
type Region = { change: Change; content: XmlElement };

/** What the parts of a document share while it is read. */
export type OdtDocument = {
  archive: Archive;
  flow: Flow;
  styles: Styles;
  regions: Map<string | undefined, Region>;
  /** The tracked change that has started and not ended. It may span paragraphs. */
  openChange?: { id: string | undefined; change: Change };
  /** The controls of the document's forms, by id. */
  controls: Map<string | undefined, XmlElement>;
  /** The counts of lists, by a list's id and by the style of the last list that had it. */
  counts: { byId: Map<string | undefined, Counts>; byStyle: Map<string | undefined, Counts> };
  /** Where the text that a comment is on ends, by the comment's name. */
  commentEnds: Map<string | undefined, number>;
  /** The names of the page styles that the body uses. */
  masterPages: Set<string>;
  /** The text of the formulas and charts that have been read, by folder. */
  objects: Map<string, { text: string; isFormula: boolean }>;
  isInMargin: boolean;
  /** Reads the paragraphs inside something that is anchored in a paragraph. */
  readInner: (content: XmlElement | undefined, marks: Marks) => Block[];
};

/** Where an element inside a paragraph stands. */
export type Spot = { document: OdtDocument; paragraph: Paragraph; marks: Marks; isHidden: boolean; font?: string };

/** Takes the `text:tracked-changes`. */
export function addRegions(changes: XmlElement, { regions }: OdtDocument): void {
  for (const region of childrenOf(changes)) {
    const deletion = childOf(region, "text:deletion");
    const content = deletion ?? childOf(region, "text:insertion");
    const id = region.attributes["text:id"] ?? region.attributes["xml:id"];
    if (content) regions.set(id, { change: deletion ? "Deleted" : "Inserted", content });
  }
}

/** Takes the `office:forms`, or any element inside it. */
export function addControls(element: XmlElement, document: OdtDocument): void {
  const id = element.attributes["form:id"] ?? element.attributes["xml:id"];
  if (id) document.controls.set(id, element);
  for (const child of childrenOf(element)) addControls(child, document);
}

/** Takes a `text:change-start` or a `text:change-end`. */
export function markChange({ name, attributes }: XmlElement, document: OdtDocument): void {
  const id = attributes["text:change-id"];
  const change = document.regions.get(id)?.change;
  if (name === "text:change-start" && change) document.openChange = { id, change };
  else if (document.openChange?.id === id) document.openChange = undefined;
}

/** Gives the deleted content that a `text:change` stands for. Only once, since a deletion may refer to itself. */
export function takeDeletion({ attributes }: XmlElement, { regions }: OdtDocument): XmlElement | undefined {
  const region = regions.get(attributes["text:change-id"]);
  regions.delete(attributes["text:change-id"]);
  return region?.content;
}
