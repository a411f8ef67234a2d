import { aside } from "../markdown";
import { nameComment } from "../office/name-asides";
import { childOf, childrenOf, findAll, textOf, type XmlElement } from "../office/xml";
import { unescapeText } from "./read-strings";
import type { Workbook } from "./workbook";

/** `reference` is the address of its cell. */
type Comment = { reference: string | undefined; text: string };

function toComment({ attributes }: XmlElement, author: string | undefined, words: string): Comment {
  // Excel begins a note with its author's name.
  const text = unescapeText(author && words.startsWith(`${author}:`) ? words.slice(author.length + 1) : words);
  return { reference: attributes.ref, text: aside(nameComment(author), text.trim()) };
}

/** A sheet's threads of comments, and its notes, which older programs call comments. */
export function readComments({ archive, people }: Workbook, sheet: string): Comment[] {
  const threaded = childrenOf(archive.readXml(archive.findRelated(sheet, "threadedComment"))).map((comment) =>
    toComment(comment, people.get(comment.attributes.personId), textOf(childOf(comment, "text"))),
  );
  const list = archive.readXml(archive.findRelated(sheet, "comments"));
  const authors = childrenOf(childOf(list, "authors")).map(textOf);
  const notes = childrenOf(childOf(list, "commentList")).map((note) =>
    toComment(note, authors[Number(note.attributes.authorId)], findAll(note, "t").map(textOf).join("")),
  );
  // Each thread is stored a second time as a note, for older programs.
  const hasThread = new Set(threaded.map(({ reference }) => reference));
  return [...threaded, ...notes.filter(({ reference }) => !hasThread.has(reference))];
}
