import type { Flow } from "../flow/flow";
import { childrenOf, findAll, isOn, type XmlElement } from "../office/xml";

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
