/** An async script may run before the browser has read the rest of the page. */
export async function whenParsed(): Promise<void> {
  if (document.readyState === "loading")
    await new Promise((done) => document.addEventListener("DOMContentLoaded", done));
}
