// PowerPoint has an older notation for comments, and since 2021 a newer one with replies.

import { partOf } from "../drawing/shape";
import { aside } from "../markdown";
import type { Archive } from "../office/archive";
import { nameComment } from "../office/name-asides";
import { readLabel } from "../office/read-drawing-text";
import { childrenOf, textOf } from "../office/xml";

export type Authors = Map<string | undefined, string | undefined>;

export function readAuthors(archive: Archive, presentation: string): Authors {
  const lists = ["commentAuthors", "authors"].map((type) => archive.readXml(archive.findRelated(presentation, type)));
  return new Map(lists.flatMap((list) => childrenOf(list)).map(({ attributes }) => [attributes.id, attributes.name]));
}

export function readComments(archive: Archive, part: string, authors: Authors): string[] {
  return childrenOf(archive.readXml(part))
    .flatMap((comment) => [comment, ...childrenOf(partOf(comment, "replyLst"))])
    .map((comment) => {
      const author = authors.get(comment.attributes.authorId);
      const text = readLabel(partOf(comment, "txBody")) || textOf(partOf(comment, "text"));
      return aside(nameComment(author), text);
    });
}
