import { listItem } from "../markdown";
import type { Archive } from "./archive";
import { readLabel } from "./read-drawing-text";
import { childOf, childrenOf, type XmlElement } from "./xml";

/** Items that lie deeper are listed at this depth. */
const MAX_INDENT = 12;

type Item = { id: string; depth: number; connection?: XmlElement };

/** The text of a SmartArt diagram as a nested list. `part` is its data part. Empty if it has no text. */
export function readDiagram(archive: Archive, part: string): string {
  const model = archive.readXml(part);
  const points = childrenOf(childOf(model, "dgm:ptLst"), "dgm:pt");
  const labels = new Map(points.map((point) => [point.attributes.modelId, readLabel(childOf(point, "dgm:t"))]));
  const connections = childrenOf(childOf(model, "dgm:cxnLst"), "dgm:cxn")
    .filter(({ attributes }) => (attributes.type ?? "parOf") === "parOf")
    .sort((one, other) => Number(other.attributes.srcOrd) - Number(one.attributes.srcOrd));
  const connectionsFrom = Map.groupBy(connections, ({ attributes }) => attributes.srcId);
  const connected = new Set(connections.map(({ attributes }) => attributes.destId));

  // The last item of `waiting` is the next to be listed, which is why both lists are in reverse.
  const waiting: Item[] = points
    .filter(({ attributes: { type = "node", modelId } }) => /^(doc|node|asst)$/.test(type) && !connected.has(modelId))
    .map(({ attributes }) => ({ id: attributes.modelId ?? "", depth: 0 }))
    .reverse();
  const lines: string[] = [];
  for (let item = waiting.pop(); item; item = waiting.pop()) {
    // The arrows before and after an item can have words too. Organisation charts keep job titles there.
    const ids = [item.connection?.attributes.parTransId, item.id, item.connection?.attributes.sibTransId];
    const text = ids.flatMap((id) => labels.get(id) || []).join(": ");
    if (text) lines.push(listItem(Math.min(item.depth, MAX_INDENT), "-", text));
    for (const connection of connectionsFrom.get(item.id) ?? [])
      waiting.push({ id: connection.attributes.destId ?? "", depth: item.depth + (text ? 1 : 0), connection });
    // Each is read once, even if the connections run in a circle.
    connectionsFrom.delete(item.id);
    for (const id of ids) labels.delete(id);
  }
  return lines.join("\n");
}
