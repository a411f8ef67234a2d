import type { Block, Flow } from "../flow/flow";
import { type Comment, Paragraph } from "../flow/paragraph";
import { childrenOf, findAll, isOn, type XmlElement } from "../office/xml";
import type { Story } from "./story";

/** `from` and `to` are the positions in the flow between which the commented text lies. */
export type WordComment = { kind: string; content: XmlElement; from?: number; to?: number };

/** The comments by id. `extended` is the part that says which are replies and which are resolved. */
export function readComments(root: XmlElement | undefined, extended: XmlElement | undefined): Map<string, WordComment> {
  const states = new Map(childrenOf(extended).map(({ attributes }) => [attributes["w15:paraId"], attributes]));
  return new Map(
    childrenOf(root, "w:comment").map((content) => {
      const state = states.get(findAll(content, "w:p").at(-1)?.attributes["w14:paraId"] ?? "");
      const kind = state?.["w15:paraIdParent"] ? "Reply" : isOn(state?.["w15:done"]) ? "Resolved comment" : "Comment";
      return [content.attributes["w:id"] ?? "", { kind, content }];
    }),
  );
}

/** Takes a `w:commentRangeStart` or a `w:commentRangeEnd`. */
export function markCommentRange(
  edge: XmlElement,
  { comments, flow }: { comments: Map<string, WordComment>; flow: Flow },
): void {
  const comment = comments.get(edge.attributes["w:id"] ?? "");
  if (comment) comment[edge.name === "w:commentRangeStart" ? "from" : "to"] = flow.position;
}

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
