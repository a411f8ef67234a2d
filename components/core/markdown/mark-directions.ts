import { detectTextDirection } from "streamdown/core";

/** As much of a Markdown tree as is needed here. */
type Node = { type: string; value?: string; children?: Node[]; data?: { hProperties?: object } };

const BLOCKS = ["paragraph", "heading", "blockquote", "list", "listItem", "table", "tableCell"];

/** Code and maths hold no text nodes, so they have no say. */
const readText = ({ type, value = "", children = [] }: Node): string =>
  type === "text" ? value : children.map(readText).join("");

function markNode(node: Node): void {
  const text = BLOCKS.includes(node.type) ? readText(node) : "";
  if (/\p{L}/u.test(text))
    node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dir: detectTextDirection(text) } };
  node.children?.forEach(markNode);
}

/**
 * A remark plugin that gives each block the direction of most of its letters. One with no letters, such as a cell of
 * figures, follows the block around it. The renderer does this only for the outermost blocks.
 */
export function markDirections(): (tree: Node) => void {
  return markNode;
}
