/** Tells the place where toasts appear that one is on its way. */
export const TOAST_EVENT = "toast";

/** sonner's `toast.error`, for the parts of the chat page, whose first load leaves sonner out. */
export function toastError(message: string): void {
  dispatchEvent(new Event(TOAST_EVENT));
  import("./toast-stack").then(
    ({ toast }) => toast.error(message),
    // The error is often that the network has gone, and it must be told all the same.
    () => alert(message),
  );
}
