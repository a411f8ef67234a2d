"use client";

import { ArrowUpIcon, PaperclipIcon, SquareIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useRef } from "react";
import { useDictation } from "@/components/assistant/dictation/use-dictation";
import { useShortcut } from "@/components/core/site/shortcuts";
import { IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { isImage } from "@/lib/assistant/attachments/schema";
import type { ModelChoice } from "@/lib/gateway/models/schema";
import { AttachmentChips } from "./attachment-chips";
import type { ConversationState } from "./conversation-state";
import { GrowingTextarea } from "./growing-textarea";
import { isOnItsWay } from "./use-attachments";

type ComposerProps = Pick<ConversationState, "draft" | "busy" | "disconnected" | "actions"> & {
  placeholder: string;
  model: ModelChoice | undefined;
  onEditLast(): void;
};

export function Composer({
  draft,
  busy,
  disconnected,
  actions,
  placeholder,
  model,
  onEditLast,
}: ComposerProps): ReactElement {
  const t = useTranslations("chat.composer");
  const { text, setText, attachments } = draft;
  const box = useRef<HTMLTextAreaElement>(null);
  const dictation = useDictation({ box, setText });
  const picker = useRef<HTMLInputElement>(null);
  const files = attachments.items.flatMap(({ upload }) => upload?.part ?? []);
  const isBlind = model?.capabilities.vision === false && files.some(isImage);
  // A later message would hide one that never got through.
  const isStuck = disconnected && draft.unsent !== undefined;
  const refused = attachments.items.filter(({ error }) => error);
  const isUploading = attachments.items.some(isOnItsWay);
  const canSend = !isStuck && !busy && !isBlind && !isUploading && (/\S/.test(text) || files.length > 0);
  const send = (): unknown => canSend && actions.send({ text, files });

  useShortcut("focus", () => box.current?.focus());
  // On a phone, focus would raise the keyboard over the conversation.
  useEffect(() => {
    // After the form has come alive: a disabled box takes no focus.
    const frame = requestAnimationFrame(() => {
      // A menu that was opened while the chat loaded would close.
      const isInPopup = document.activeElement?.closest("[role=menu], [role=dialog]");
      if (matchMedia("(pointer: fine)").matches && !isInPopup) box.current?.focus();
    });
    return () => cancelAnimationFrame(frame);
  }, []);

  return (
    <>
      <Notice tone="warning">{isBlind && t("cannotSee", { model: model.name })}</Notice>
      <Notice tone="warning">{refused.length > 0 && t("notAttached", { count: refused.length })}</Notice>
      <Form
        pending={false}
        onSubmit={send}
        className="gap-1 rounded-3xl border bg-surface p-2 shadow-md shadow-black/5 transition-colors focus-within:border-accent-text/60"
      >
        <AttachmentChips {...attachments} />
        {dictation.bar}
        <div className="flex items-end gap-1.5">
          <IconButton
            label={t("attach")}
            title={t("attachHint", { limit: attachments.limit })}
            className="size-9 rounded-full"
            onClick={() => picker.current?.click()}
          >
            <PaperclipIcon />
          </IconButton>
          <input
            ref={picker}
            type="file"
            multiple
            hidden
            onChange={({ target }) => {
              attachments.add([...(target.files ?? [])]);
              target.value = "";
            }}
          />
          <GrowingTextarea
            ref={box}
            aria-label={t("label")}
            className="flex-1"
            placeholder={placeholder}
            value={text}
            onChange={(event) => setText(event.target.value)}
            onEnter={send}
            onKeyDown={(event) => {
              if (event.key === "Escape" && !event.shiftKey && busy) actions.stop();
              if (event.key !== "ArrowUp" || text !== "" || busy) return;
              // Or the key would go on to move the caret in the editor that it opens.
              event.preventDefault();
              onEditLast();
            }}
            onPaste={(event) => {
              // A spreadsheet copies its cells as text and as a picture, and the text is what was meant.
              if (
                event.clipboardData.files.length === 0 ||
                (event.clipboardData.types.includes("text/html") && event.clipboardData.getData("text/plain"))
              )
                return;
              event.preventDefault();
              attachments.add([...event.clipboardData.files]);
            }}
          />
          {dictation.button}
          {busy ? (
            <IconButton
              key="stop"
              label={t("stop")}
              variant="primary"
              className="size-9 rounded-full"
              onClick={actions.stop}
            >
              <SquareIcon className="scale-75 fill-current" />
            </IconButton>
          ) : (
            <IconButton
              key="send"
              label={t("send")}
              type="submit"
              variant="primary"
              className="size-9 rounded-full"
              disabled={!canSend}
            >
              <ArrowUpIcon />
            </IconButton>
          )}
        </div>
      </Form>
    </>
  );
}
