export const smallScreen = matchMedia("(max-width: 640px), (max-height: 480px)");

/**
 * On a phone the open panel covers the page. It follows the visual viewport, which is what the keyboard leaves, and
 * the page behind it is out of reach of keys and screen readers. Gives a function to call when it opens or closes.
 */
export function coverPage(panel: HTMLElement): () => void {
  let covered: HTMLElement | undefined;

  function update(): void {
    if (covered) covered.inert = false;
    covered = undefined;
    const isCovering = panel.classList.toggle("covering", !panel.hidden && smallScreen.matches);
    if (!isCovering) return void panel.removeAttribute("style");
    if (!document.body.inert) {
      covered = document.body;
      covered.inert = true;
    }
    // Following a visitor who zooms in would undo their zoom.
    if (!visualViewport || visualViewport.scale > 1.01) return;
    const { offsetTop, offsetLeft, width, height } = visualViewport;
    Object.assign(panel.style, {
      top: `${offsetTop}px`,
      left: `${offsetLeft}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }

  smallScreen.addEventListener("change", update);
  for (const type of ["resize", "scroll"]) visualViewport?.addEventListener(type, update);
  return update;
}
