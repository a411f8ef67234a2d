/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { words } from "../language";
import { Icon } from "./icon";

const NEAR_END_PX = 40;

type Props = {
  /** When this changes, the end is shown again, wherever the visitor has scrolled to. */
  turn: string | undefined;
  children: ComponentChildren;
};

/** Keeps the end of the chat in view as it grows, unless the visitor has scrolled up. An empty chat shows its top. */
export function Scroller({ turn, children }: Props): VNode {
  const box = useRef<HTMLElement>(null);
  const [isAway, setIsAway] = useState(false);
  const lastTop = useRef(0);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new turn is the reason to run.
  useLayoutEffect(() => setIsAway(false), [turn]);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element?.firstElementChild || isAway || !turn) return;
    // The box itself shrinks when a phone's keyboard comes up.
    const observer = new ResizeObserver(() => element.scrollTo({ top: element.scrollHeight }));
    observer.observe(element);
    observer.observe(element.firstElementChild);
    return () => observer.disconnect();
  }, [isAway, turn]);

  function onScroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    const { scrollTop, scrollHeight, clientHeight } = currentTarget;
    if (scrollHeight - scrollTop - clientHeight < NEAR_END_PX) setIsAway(false);
    else if (scrollTop < lastTop.current) setIsAway(true);
    lastTop.current = scrollTop;
  }

  return (
    <div class="scroller">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section ref={box} aria-label={words.transcript.label} tabIndex={0} onScroll={onScroll}>
        <div class="transcript">{children}</div>
      </section>
      {isAway && turn && (
        <button type="button" class="to-latest" aria-label={words.transcript.toLatest} onClick={() => setIsAway(false)}>
          <Icon name="down" />
        </button>
      )}
    </div>
  );
}
