import type { OnPart } from "../model-call";

/** The Responses API can write several messages in one reply, such as a remark and then the answer. */
export function separateMessages(emit: OnPart): OnPart {
  let lastId: string | undefined;
  return (part) => {
    if (part.type !== "text-delta") return emit(part);
    const isNext = lastId !== undefined && lastId !== part.id;
    lastId = part.id;
    emit(isNext ? { ...part, delta: `\n\n${part.delta}` } : part);
  };
}
