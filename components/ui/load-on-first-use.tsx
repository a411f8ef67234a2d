"use client";

import { useTranslations } from "next-intl";
import {
  type ComponentProps,
  type ComponentType,
  cloneElement,
  type ReactElement,
  type ReactNode,
  useEffectEvent,
  useLayoutEffect,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { holdKeys, type Stroke } from "./hold-keys";
import { toastError } from "./toast-error";

type Load<Props> = () => Promise<ComponentType<Props>>;

type FirstUseProps<Props> = {
  load: Load<Props>;
  /** Keys to press in it before any that are typed meanwhile. */
  strokes?: Stroke[];
  onCancel(): void;
};

/**
 * Gives a component once it is wanted and its script has come. What is typed meanwhile is played to it. Escape or a
 * click calls it off, as they would close it. If the script does not come, the page stays as it is, where
 * `next/dynamic` would replace it with an error.
 */
function useFirstUse<Props>(
  isWanted: boolean,
  { load, strokes, onCancel }: FirstUseProps<Props>,
): ComponentType<Props> | undefined {
  const t = useTranslations("common");
  const [Loaded, setLoaded] = useState<ComponentType<Props>>();
  const cancel = useEffectEvent(onCancel);
  // biome-ignore lint/correctness/useExhaustiveDependencies: one load for each time that it is wanted.
  useLayoutEffect(() => {
    if (!isWanted) return;
    const keys = holdKeys(strokes);
    const waiting = new AbortController();
    const { signal } = waiting;
    // The second half of a double click means no more than the first.
    addEventListener("mousedown", ({ detail }) => detail === 1 && cancel(), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && cancel(), { signal });
    load().then(
      async (component) => {
        // A menu that led here first gives the focus back to its button, which is where a dialog will return it.
        await new Promise((resolve) => setTimeout(resolve));
        if (signal.aborted) return;
        waiting.abort();
        flushSync(() => setLoaded(() => component));
        void keys.replay();
      },
      () => {
        if (signal.aborted) return;
        toastError(t("notLoaded"));
        cancel();
      },
    );
    return () => {
      waiting.abort();
      keys.release();
    };
  }, [isWanted]);
  return Loaded;
}

/** For a dialog that is open for as long as it is rendered. */
export function lazyDialog<Props extends { onClose(): void }>(load: Load<Props>): (props: Props) => ReactNode {
  // biome-ignore lint/correctness/noComponentHookFactories: called once, at the top of a file, as `lazy` is.
  return function LazyDialog(props) {
    const Loaded = useFirstUse(true, { load, onCancel: props.onClose });
    return Loaded && <Loaded {...props} />;
  };
}

/** `children` is the button that opens it. */
export type PopupProps = { children: ReactElement; defaultOpen?: boolean };

/** For a menu or a popover. Until its button is first pressed, there is only the button. */
export function lazyPopup<Props extends PopupProps>(
  role: "menu" | "dialog",
  load: Load<Props>,
): (props: Props) => ReactNode {
  // biome-ignore lint/correctness/noComponentHookFactories: called once, at the top of a file, as `lazy` is.
  return function LazyPopup(props) {
    const [strokes, setStrokes] = useState<Stroke[]>();
    const Loaded = useFirstUse(strokes !== undefined, { load, strokes, onCancel: () => setStrokes(undefined) });
    if (Loaded) return <Loaded {...props} defaultOpen />;
    // A menu that is opened by keyboard begins on its first item.
    const open = (byKeyboard: boolean): void => setStrokes(role === "menu" && byKeyboard ? [{ key: "Home" }] : []);
    return cloneElement(props.children as ReactElement<ComponentProps<"button">>, {
      "aria-haspopup": role,
      "aria-expanded": false,
      onClick: ({ detail }) => open(detail === 0),
      onKeyDown(event) {
        if (role !== "menu" || event.key !== "ArrowDown") return;
        event.preventDefault();
        open(true);
      },
    });
  };
}
