import { findInlineMarkers } from "@/lib/assistant/citations/schema";

/** As much of a Markdown tree as is needed here. */
type Node = { type: string; value?: string; identifier?: string; children?: Node[]; data?: object };

const text = (value: string): Node => ({ type: "text", value });
const cite = (written: string): Node => ({ type: "citation", data: { hName: "q" }, children: [text(written)] });

function splitText(value: string): Node[] {
  const nodes: Node[] = [];
  let from = 0;
  for (const { start, end } of findInlineMarkers(value)) {
    nodes.push(text(value.slice(from, start)), cite(value.slice(start, end)));
    from = end;
  }
  return [...nodes, text(value.slice(from))];
}

function markNode(node: Node): Node[] {
  if (node.type === "text") return splitText(node.value ?? "");
  // [^1] is a footnote to the parser if the model goes on to define it.
  if (node.type === "footnoteReference" && /^\d{1,3}$/.test(node.identifier ?? ""))
    return [cite(`[${node.identifier}]`)];
  const isLink = node.type === "link" || node.type === "linkReference";
  return [node.children && !isLink ? { ...node, children: node.children.flatMap(markNode) } : node];
}

/**
 * A remark plugin that puts each marker in a `q` element, which the renderer allows and Markdown never makes. Code and
 * maths hold no text nodes, so they are left alone.
 */
export function markCitations(): (tree: Node) => Node | undefined {
  return (tree) => markNode(tree)[0];
}
