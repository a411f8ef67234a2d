import type { Frame } from "../types";

export type BlockKind = "reasoning" | "text";

type Framing = Record<"start" | "stop", (kind: BlockKind, index: number) => Frame[]> & {
  delta(kind: BlockKind, index: number, delta: string): Frame;
};

/** For protocols that wrap deltas in numbered blocks: opens and closes them as the kind of delta changes. */
export function contentBlocks(framing: Framing) {
  let open: BlockKind | undefined;
  let index = -1;
  const close = () => {
    const frames = open ? framing.stop(open, index) : [];
    open = undefined;
    return frames;
  };
  const append = (kind: BlockKind) => (delta: string) => {
    if (open === kind) return [framing.delta(kind, index, delta)];
    const closing = close();
    open = kind;
    index += 1;
    return [...closing, ...framing.start(kind, index), framing.delta(kind, index, delta)];
  };
  return { reasoning: append("reasoning"), text: append("text"), close, takeIndex: () => ++index };
}
