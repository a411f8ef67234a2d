"use client";

import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { cn } from "@/components/ui/cn";

type ScrollBoxProps = { label: string; dir: "ltr" | "rtl" | undefined; className?: string; children: ReactNode };

/** What is too large scrolls in here, by keyboard too, with a shadow on each side that hides more. It takes one child. */
export function ScrollBox({ label, dir, className, children }: ScrollBoxProps): ReactElement {
  const ref = useRef<HTMLElement>(null);
  const [hidesStart, setHidesStart] = useState(false);
  const [hidesEnd, setHidesEnd] = useState(false);
  const [isTall, setTall] = useState(false);
  useEffect(() => {
    const box = ref.current;
    if (!box) return;
    const measure = (): void => {
      // From right to left, the distance is negative.
      const scrolled = Math.abs(box.scrollLeft);
      setHidesStart(scrolled > 1);
      setHidesEnd(box.scrollWidth - box.clientWidth - scrolled > 1);
      setTall(box.scrollHeight - box.clientHeight > 1);
    };
    const observer = new ResizeObserver(measure);
    for (const element of [box, ...box.children]) observer.observe(element);
    box.addEventListener("scroll", measure);
    return () => {
      observer.disconnect();
      box.removeEventListener("scroll", measure);
    };
  }, []);
  return (
    <div dir={dir} className={cn("scroll-box", hidesStart && "hides-start", hidesEnd && "hides-end", className)}>
      <section ref={ref} {...((hidesStart || hidesEnd || isTall) && { "aria-label": label, tabIndex: 0 })}>
        {children}
      </section>
    </div>
  );
}
