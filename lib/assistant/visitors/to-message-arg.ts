/**
 * A typed message as `private.append_message` takes it. That knows a repeat by these exact bytes, whether it comes as a
 * turn or with a hand-off.
 */
export function toMessageArg({ id, text }: { id: string; text: string }): { id: string; parts: string } {
  return { id, parts: JSON.stringify([{ type: "text", text }]) };
}
