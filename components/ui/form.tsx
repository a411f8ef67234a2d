"use client";

import { type ComponentProps, createContext, type ReactElement, useEffect, useRef, useSyncExternalStore } from "react";
import { cn } from "./cn";

type FormProps = Omit<ComponentProps<"form">, "onSubmit"> & {
  pending: boolean;
  onSubmit(values: Record<string, string>): void;
};

/** What is typed into a form while it saves would be taken for saved, and lost. */
export const FormIsSaving = createContext(false);

const neverChanges = (): (() => void) => () => {};

/**
 * Locked while it saves, and until its script has loaded: before that the browser would submit it by itself, and lose
 * what was typed.
 */
export function Form({ pending, onSubmit, className, children, ...props }: FormProps): ReactElement {
  const isLive = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  const form = useRef<HTMLFormElement>(null);
  const submitter = useRef<HTMLElement>(null);
  useEffect(() => {
    if (pending) return;
    // The button lost the focus when it was disabled for the save.
    if (document.activeElement === document.body) submitter.current?.focus({ preventScroll: true });
    // In a long form, the field that the server refused may be out of sight.
    form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [pending]);
  return (
    <form
      ref={form}
      method="post"
      aria-busy={pending}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        submitter.current = (event.nativeEvent as SubmitEvent).submitter;
        const entries = [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value)]);
        if (!pending) onSubmit(Object.fromEntries(entries));
      }}
      {...props}
    >
      <fieldset
        disabled={!isLive}
        className={cn("grid min-w-0 grid-cols-1 gap-4", pending && "pointer-events-none", className)}
      >
        <FormIsSaving value={pending}>{children}</FormIsSaving>
      </fieldset>
    </form>
  );
}
