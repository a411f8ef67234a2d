import type { Frame } from "../types";

export type BlockKind = "reasoning" | "text";

type Framing = {
  start(kind: BlockKind, index: number): Frame[];
  stop(kind: BlockKind, index: number, whole: string): Frame[];
  delta(kind: BlockKind, index: number, delta: string): Frame;
};

/** For protocols that wrap deltas in numbered blocks: opens and closes them as the kind of delta changes. */
export function contentBlocks(framing: Framing) {
  let open: BlockKind | undefined;
  let index = -1;
  let whole = "";
  const close = () => {
    const frames = open ? framing.stop(open, index, whole) : [];
    whole = "";
    open = undefined;
    return frames;
  };
  const append = (kind: BlockKind) => (delta: string) => {
    const opening = open === kind ? [] : [...close(), ...framing.start(kind, ++index)];
    open = kind;
    whole += delta;
    return [...opening, framing.delta(kind, index, delta)];
  };
  return { reasoning: append("reasoning"), text: append("text"), close, takeIndex: () => ++index };
}
