import type { Block } from "../flow/flow";
import { type Comment, Paragraph } from "../flow/paragraph";
import type { Story } from "./story";

/** Gives a comment only the first time, so that a comment which cites itself is not read for ever. */
export function takeComment(id: string, story: Story): Comment | undefined {
  const { comments, flow, relations } = story.document;
  const comment = comments.get(id);
  if (!comment) return undefined;
  comments.delete(id);
  const { kind, content, from = flow.position, to = flow.position } = comment;
  return {
    kind,
    author: content.attributes["w:author"],
    quote: () => (kind === "Reply" ? "" : flow.quote(from, to)),
    read: () => story.readInner(content, {}, relations.comment),
  };
}

/** The comments that no `w:commentReference` has cited. Some programs write only a comment's range, or only its text. */
export function readUncitedComments(story: Story): Block[] {
  const { comments, flow } = story.document;
  const paragraph = new Paragraph(flow);
  for (const id of comments.keys()) {
    const comment = takeComment(id, story);
    if (comment) paragraph.anchorComment(comment);
  }
  return paragraph.finish();
}
