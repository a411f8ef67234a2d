import type { Block } from "../flow/flow";
import type { Change, Marks } from "../flow/join-spans";
import type { Paragraph } from "../flow/paragraph";
import type { Relations } from "../office/archive";
import { childOf, childrenOf, type XmlElement } from "../office/xml";
import type { Fields } from "./fields";
import type { WordDocument } from "./open-document";
import { switchAt, valueAt } from "./properties";
import type { Look } from "./styles";

/** Word's name for a text that runs on its own: the body, a header, a note, a comment or a text box. */
export type Story = {
  document: WordDocument;
  relations: Relations;
  fields: Fields;
  isInMargin: boolean;
  /** Reads a story that is anchored in this one. */
  readInner: (content: XmlElement, marks: Marks, relations?: Relations) => Block[];
};

/** Where an element inside a paragraph stands. */
export type Spot = {
  story: Story;
  paragraph: Paragraph;
  look: Look;
  marks: Marks;
  /** How far the paragraph's first run is moved up. Converters from PDF move whole lines, which are not raised text. */
  usualRise: number | undefined;
};

export const CHANGES = new Map<string, Change>([
  ["w:ins", "Inserted"],
  ["w:moveTo", "Inserted"],
  ["w:cellIns", "Inserted"],
  ["w:del", "Deleted"],
  ["w:moveFrom", "Deleted"],
  ["w:cellDel", "Deleted"],
]);

/** The tracked change in the properties of a row, a cell or a paragraph's mark. What was inserted may be deleted later. */
export function changeIn(properties: XmlElement | undefined): Change | undefined {
  const changes = childrenOf(properties).flatMap(({ name }) => CHANGES.get(name) ?? []);
  return changes.includes("Deleted") ? "Deleted" : changes[0];
}

/** The marks for what is inside a content control (`w:sdt`), which shows a prompt until it is filled in. */
export function marksInControl(control: XmlElement, marks: Marks): Marks {
  const properties = childOf(control, "w:sdtPr");
  if (!switchAt(properties, "w:showingPlcHdr")) return marks;
  const source = valueAt(properties, "w:placeholder", "w:docPart") ?? "DefaultPlaceholder";
  const isChoice = childOf(properties, "w:dropDownList") ?? childOf(properties, "w:comboBox");
  return { ...marks, prompt: isChoice || source.startsWith("DefaultPlaceholder") ? "stock" : "own" };
}

/** An `mc:AlternateContent` has the same thing twice: in a newer notation, and in one for programs that lack that. */
export function chooseAlternative(alternatives: XmlElement): XmlElement | undefined {
  const choices = childrenOf(alternatives, "mc:Choice");
  const known = choices.find(({ attributes }) => /^(wp[sgc]|wp14|w14|a14|cx\d*|v)\b/.test(attributes.Requires ?? ""));
  return known ?? childOf(alternatives, "mc:Fallback") ?? choices[0];
}
