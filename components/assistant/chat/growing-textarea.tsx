"use client";

import type { KeyboardEvent, RefObject } from "react";
import { type ComponentProps, type ReactElement, useLayoutEffect } from "react";
import { cn } from "@/components/ui/cn";

type GrowingProps = Omit<ComponentProps<"textarea">, "ref"> & {
  value: string;
  ref: RefObject<HTMLTextAreaElement | null>;
  onEnter(): void;
};

/** Safari reports the Enter that confirms an input method's candidate only by this key code. */
const COMPOSING_KEY_CODE = 229;

/** As tall as its text. Enter submits, except on a touch screen, where it is the only way to a new line. */
export function GrowingTextarea({ ref, value, onEnter, onKeyDown, className, ...props }: GrowingProps): ReactElement {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the height follows the text.
  useLayoutEffect(() => {
    if (!ref.current) return;
    ref.current.style.height = "auto";
    ref.current.style.height = `${ref.current.scrollHeight}px`;
  }, [value]);

  function handleKey(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.nativeEvent.isComposing || event.keyCode === COMPOSING_KEY_CODE) return;
    onKeyDown?.(event);
    if (event.key !== "Enter" || event.shiftKey || matchMedia("(pointer: coarse)").matches) return;
    event.preventDefault();
    onEnter();
  }
  return (
    <textarea
      ref={ref}
      rows={1}
      dir="auto"
      value={value}
      onKeyDown={handleKey}
      className={cn(
        "max-h-60 min-w-0 resize-none py-1.5 leading-6 text-ellipsis outline-none placeholder:truncate placeholder:text-ink-soft",
        className,
      )}
      {...props}
    />
  );
}
