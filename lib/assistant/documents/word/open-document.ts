import type { Draft } from "../draft";
import { Flow } from "../flow/flow";
import type { Archive, Relations } from "../office/archive";
import type { XmlElement } from "../office/xml";
import { readComments, type WordComment } from "./comments";
import { type NoteKind, Notes } from "./notes";
import { Numbering } from "./numbering";
import { Sections } from "./sections";
import { Styles } from "./styles";

/** What all the parts of a document share while it is read. */
export type WordDocument = {
  archive: Archive;
  flow: Flow;
  body: Uint8Array;
  settings: XmlElement | undefined;
  styles: Styles;
  numbering: Numbering;
  sections: Sections;
  notes: Record<NoteKind, Notes>;
  comments: Map<string, WordComment>;
  /** Each part has its own ids for links and charts. */
  relations: Record<"body" | NoteKind | "comment", Relations>;
  /** The text of the charts, diagrams and inserted files that have been read, by part. */
  texts: Map<string, string>;
  readInserted: (part: string) => string;
};

export function openDocument(archive: Archive, draft: Draft, readInserted: WordDocument["readInserted"]): WordDocument {
  const main = archive.findRelated("", "officeDocument") ?? "word/document.xml";
  const body = archive.bytesOf(main);
  if (!body) throw new Error("The document has no main part.");
  const partOf = (type: string): string => archive.findRelated(main, type) ?? `word/${type}.xml`;
  const read = (type: string): XmlElement | undefined => archive.readXml(partOf(type));
  const [settings, styles] = [read("settings"), new Styles(read("styles"))];
  return {
    archive,
    flow: new Flow(draft),
    body,
    settings,
    styles,
    numbering: new Numbering(read("numbering"), styles),
    sections: new Sections(body),
    notes: {
      footnote: new Notes("footnote", read("footnotes"), settings),
      endnote: new Notes("endnote", read("endnotes"), settings),
    },
    comments: readComments(read("comments"), read("commentsExtended")),
    relations: {
      body: archive.relationsOf(main),
      footnote: archive.relationsOf(partOf("footnotes")),
      endnote: archive.relationsOf(partOf("endnotes")),
      comment: archive.relationsOf(partOf("comments")),
    },
    texts: new Map(),
    readInserted,
  };
}

/** The text of a part, which is read only once however often the document shows it. */
export function readOnce(part: string | undefined, read: (part: string) => string, { texts }: WordDocument): string {
  if (!part) return "";
  const text = texts.get(part) ?? read(part);
  texts.set(part, text);
  return text;
}
