// Slides and worksheets draw the same shapes, with the prefixes `p` and `xdr`.
import { childOf, childrenOf, type XmlElement } from "../office/xml";

export type Box = { x: number; y: number; width: number; height: number };

export const kindOf = ({ name }: XmlElement): string => name.slice(name.indexOf(":") + 1);

/** The child with this name, under either prefix. */
export const partOf = (shape: XmlElement | undefined, name: string): XmlElement | undefined =>
  childrenOf(shape).find((child) => kindOf(child) === name);

/** What every kind of shape says of itself: its id, whether it is hidden, its alternative text and its link. */
export const identityOf = (shape: XmlElement): XmlElement | undefined => partOf(childrenOf(shape)[0], "cNvPr");

/** Set if the shape fills a place that the slide's layout provides. */
export function placeholderOf(shape: XmlElement): { type: string; index: string } | undefined {
  const attributes = childOf(childrenOf(shape)[0], "p:nvPr", "p:ph")?.attributes;
  return attributes && { type: attributes.type?.replace("ctrTitle", "title") ?? "obj", index: attributes.idx ?? "0" };
}

export function boxOf(shape: XmlElement): Box | undefined {
  const transform = partOf(partOf(shape, "spPr") ?? partOf(shape, "grpSpPr") ?? shape, "xfrm");
  const { x, y } = childOf(transform, "a:off")?.attributes ?? {};
  const { cx = 0, cy = 0 } = childOf(transform, "a:ext")?.attributes ?? {};
  return x && y ? { x: Number(x), y: Number(y), width: Number(cx), height: Number(cy) } : undefined;
}
