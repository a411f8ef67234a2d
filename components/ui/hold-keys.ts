/** A key as `KeyboardEvent` names it, or some text to put in. */
export type Stroke = { key: string } | { text: string };

export type HeldKeys = { replay(): Promise<void>; release(): void };

const COMMAND_KEY = /^(Enter|Backspace|Home|End|Arrow\w+)$/;

function readStroke(event: KeyboardEvent): Stroke | undefined {
  // Windows reports AltGr, which types @ or ł, as Ctrl and Alt.
  if (event.metaKey || (event.ctrlKey && !event.altKey)) return undefined;
  if (COMMAND_KEY.test(event.key)) return { key: event.key };
  return [...(event.key ?? "")].length === 1 ? { text: event.key } : undefined;
}

/** A browser does nothing of its own for a key that a script sends, so typing and submitting are done here. */
function play(stroke: Stroke): void {
  const target = document.activeElement;
  const key = "key" in stroke ? stroke.key : stroke.text;
  if (!target?.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }))) return;
  if (target instanceof HTMLButtonElement && (key === "Enter" || key === " ")) target.click();
  if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return;
  if ("text" in stroke) document.execCommand("insertText", false, stroke.text);
  else if (key === "Backspace") document.execCommand("delete");
  else if (key === "Enter") target.form?.requestSubmit();
}

/** Holds back whatever is typed or pasted, so that it can be replayed later to the element that then has the focus. */
export function holdKeys(first: Stroke[] = []): HeldKeys {
  const strokes = [...first];
  const holding = new AbortController();
  function hold(event: Event, stroke: Stroke | undefined): void {
    if (!stroke || !event.isTrusted) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    strokes.push(stroke);
  }
  const options = { capture: true, signal: holding.signal };
  addEventListener("keydown", (event) => hold(event, readStroke(event)), options);
  addEventListener("paste", (event) => hold(event, { text: event.clipboardData?.getData("text") ?? "" }), options);
  return {
    release: () => holding.abort(),
    async replay() {
      while (!holding.signal.aborted) {
        // The focus moves, and a list is filtered, a moment after the stroke that causes it. Only text need not wait.
        await new Promise((resolve) => setTimeout(resolve));
        const stroke = holding.signal.aborted ? undefined : strokes.shift();
        if (!stroke) return holding.abort();
        play(stroke);
        while ("text" in stroke && strokes[0] && "text" in strokes[0]) play(strokes.shift() as Stroke);
      }
    },
  };
}
