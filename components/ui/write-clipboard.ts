/** The program that it is pasted into takes either the text or the HTML. */
export type Copied = { text: string; html?: string };

/** The older way, which also works on plain http. */
function copyByCommand(flavours: Record<string, string>): boolean {
  function fill(event: ClipboardEvent): void {
    event.preventDefault();
    for (const [type, content] of Object.entries(flavours)) event.clipboardData?.setData(type, content);
  }
  // Safari copies only while something is selected.
  const decoy = document.body.appendChild(document.createElement("span"));
  decoy.textContent = ".";
  decoy.style.cssText = "position: fixed; opacity: 0; -webkit-user-select: text";
  getSelection()?.selectAllChildren(decoy);
  document.addEventListener("copy", fill);
  const isDone = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  decoy.remove();
  return isDone;
}

/** Tells whether the browser allowed it, which it does only straight after a click or a key press. */
export async function writeClipboard({ text, html }: Copied): Promise<boolean> {
  const flavours = { "text/plain": text, ...(html && { "text/html": `<meta charset="utf-8">${html}` }) };
  try {
    const blobs = Object.entries(flavours).map(([type, content]) => [type, new Blob([content], { type })]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    return true;
  } catch {
    return copyByCommand(flavours);
  }
}
