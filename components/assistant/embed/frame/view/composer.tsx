/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { send, stop } from "../chat/send";
import { fill, words } from "../language";
import { isWithAssistant, state, update } from "../state";
import { Icon } from "./icon";

/** A long paste is kept whole, so that the visitor decides what to cut. */
export const countExcess = (): number => state.draft.trim().length - state.config.maxMessageCharacters;

export const describeExcess = (excess: number): string =>
  excess === 1 ? words.composer.tooLongByOne : fill(words.composer.tooLong, { excess });

export function Composer({ draft }: { draft: string }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const excess = countExcess();
  const canSend = draft.trim() !== "" && excess <= 0;
  const offersStop = state.isBusy && isWithAssistant() && draft === "";

  useLayoutEffect(() => {
    if (!box.current) return;
    box.current.style.height = "";
    if (draft) box.current.style.height = `${box.current.scrollHeight}px`;
  }, [draft]);

  function submit(): void {
    if (!canSend) return;
    update({ draft: "" });
    send(draft);
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Safari ends a composition before the Enter that confirms it, and marks that Enter only by this code.
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || event.keyCode === 229) return;
    event.preventDefault();
    submit();
  }

  function onClick(event: MouseEvent): void {
    // The second click of a double click on Send lands on Stop.
    if (event.detail > 1) return;
    if (offersStop) stop();
    else submit();
  }

  return (
    <>
      {excess > 0 && (
        <p class="problem" role="alert">
          {describeExcess(excess)}
        </p>
      )}
      <div class="composer">
        <textarea
          ref={box}
          rows={1}
          dir={draft ? "auto" : undefined}
          enterkeyhint="send"
          aria-label={words.composer.message}
          aria-invalid={excess > 0}
          placeholder={isWithAssistant() ? words.composer.placeholder : words.composer.placeholderForStaff}
          value={draft}
          onInput={({ currentTarget }) => update({ draft: currentTarget.value })}
          onKeyDown={onKeyDown}
        />
        <button
          type="button"
          aria-label={offersStop ? words.composer.stop : words.composer.send}
          aria-disabled={!offersStop && !canSend}
          // Taking the focus would put a phone's keyboard away between two messages.
          onMouseDown={(event) => event.preventDefault()}
          onClick={onClick}
        >
          <Icon name={offersStop ? "stop" : "send"} />
        </button>
      </div>
    </>
  );
}
