/** Puts the keyboard where the visitor types next. On a touch screen that would raise its keys over the chat. */
export function focusInput(): void {
  const input = matchMedia("(pointer: coarse)").matches ? null : document.querySelector<HTMLElement>("input, textarea");
  (input ?? document.querySelector("main"))?.focus({ preventScroll: true });
}
