"use client";

import { PencilIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { memo, type ReactElement, useEffect, useRef, useState } from "react";
import { triggerShortcut } from "@/components/core/site/shortcuts";
import { Button, IconButton } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { filesOf, textOf } from "@/lib/assistant/chat/schema";
import { SentFiles } from "./attachment-chips";
import { GrowingTextarea } from "./growing-textarea";
import { UserBubble } from "./user-bubble";
import { type MessageProps, VersionSwitcher } from "./version-switcher";

/** `editedText` is set while its editor is open. */
type UserProps = MessageProps & { editedText: string | undefined };

function Editor({
  initial,
  onSave,
  onCancel,
}: {
  initial: string;
  onSave(text: string): void;
  onCancel(): void;
}): ReactElement {
  const t = useTranslations("chat.own");
  const common = useTranslations("common");
  const [text, setText] = useState(initial);
  const box = useRef<HTMLTextAreaElement>(null);
  const save = (): unknown => /\S/.test(text) && onSave(text);
  useEffect(() => {
    box.current?.focus();
    box.current?.setSelectionRange(initial.length, initial.length);
  }, [initial]);
  return (
    <div className="mb-4 grid w-full grid-cols-1 gap-2 rounded-3xl border border-accent-text/60 bg-surface py-3 ps-4 pe-3">
      <GrowingTextarea
        ref={box}
        aria-label={t("edit")}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onEnter={save}
        onKeyDown={({ key }) => key === "Escape" && onCancel()}
      />
      <div className="flex justify-end gap-2">
        <Button size="small" onClick={onCancel}>
          {common("cancel")}
        </Button>
        <Button size="small" variant="primary" disabled={!/\S/.test(text)} onClick={save}>
          {t("saveAndSend")}
        </Button>
      </div>
    </div>
  );
}

export const UserMessage = memo(function UserMessage({ editedText, ...props }: UserProps): ReactElement {
  const t = useTranslations("chat.own");
  const common = useTranslations("common");
  const { message, actions, locked } = props;
  const text = textOf(message.parts);
  function finish(edited?: string): void {
    actions.openEditor(undefined);
    if (edited !== undefined) actions.edit(message.id, edited);
    if (matchMedia("(pointer: fine)").matches) triggerShortcut("focus");
  }
  return (
    <div className="group grid grid-cols-1 justify-items-end gap-1">
      <SentFiles files={filesOf(message.parts)} />
      {editedText !== undefined ? (
        <Editor initial={editedText} onSave={finish} onCancel={() => finish()} />
      ) : (
        <>
          <UserBubble label={t("label")} text={text} />
          <div className="flex items-center">
            <div className="flex group-focus-within:opacity-100 group-hover:opacity-100 pointer-fine:opacity-0">
              {text && <CopyButton text={text} label={t("copy")} />}
              <IconButton label={common("edit")} disabled={locked} onClick={() => actions.openEditor(message.id)}>
                <PencilIcon />
              </IconButton>
            </div>
            <VersionSwitcher {...props} />
          </div>
        </>
      )}
    </div>
  );
});
