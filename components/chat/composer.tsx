"use client";

import { ArrowUpIcon, SquareIcon } from "lucide-react";
import type { KeyboardEvent } from "react";
import { type ReactElement, useEffect, useLayoutEffect, useRef } from "react";
import { IconButton } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import type { ConversationState } from "./use-conversation";

type ComposerProps = Pick<ConversationState, "draft" | "setDraft" | "busy" | "send" | "stop"> & { placeholder: string };

/** Safari reports the Enter that confirms an input method's candidate only by this key code. */
const COMPOSING_KEY_CODE = 229;

export function Composer({ draft, setDraft, busy, send, stop, placeholder }: ComposerProps): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  const canSend = !busy && /\S/.test(draft);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the height follows the text.
  useLayoutEffect(() => {
    if (!box.current) return;
    box.current.style.height = "auto";
    box.current.style.height = `${box.current.scrollHeight}px`;
  }, [draft]);

  // On a phone, focus would raise the keyboard over the conversation.
  useEffect(() => {
    if (matchMedia("(pointer: fine)").matches) box.current?.focus();
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    const isComposing = event.nativeEvent.isComposing || event.keyCode === COMPOSING_KEY_CODE;
    if (event.key !== "Enter" || event.shiftKey || isComposing || matchMedia("(pointer: coarse)").matches) return;
    event.preventDefault();
    if (canSend) send(draft);
  }
  return (
    <Form
      pending={false}
      onSubmit={() => canSend && send(draft)}
      className="flex items-end gap-2 rounded-3xl border bg-surface p-2 pl-4 shadow-md shadow-black/5 transition-colors focus-within:border-accent-text/60"
    >
      <textarea
        ref={box}
        rows={1}
        aria-label="Message"
        dir="auto"
        placeholder={placeholder}
        value={draft}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={onKeyDown}
        className="max-h-60 min-w-0 flex-1 resize-none py-1.5 leading-6 outline-none placeholder:truncate placeholder:text-ink-soft"
      />
      {busy ? (
        <IconButton key="stop" label="Stop" variant="primary" className="size-9 rounded-full" onClick={stop}>
          <SquareIcon className="scale-75 fill-current" />
        </IconButton>
      ) : (
        <IconButton
          key="send"
          label="Send"
          type="submit"
          variant="primary"
          className="size-9 rounded-full"
          disabled={!canSend}
        >
          <ArrowUpIcon />
        </IconButton>
      )}
    </Form>
  );
}
