"use client";

import { CheckIcon, CopyIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Button, IconButton } from "./button";
import { Input } from "./field";
import { toastError } from "./toast-error";
import { type Copied, writeClipboard } from "./write-clipboard";

/** A function is asked only when the button is pressed, and may give formatted text too. */
type Content = string | (() => Copied);

function useCopy(content: Content): [copied: boolean, copy: () => void] {
  const t = useTranslations("common");
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    const isDone = await writeClipboard(typeof content === "string" ? { text: content } : content());
    if (!isDone) return toastError(t("copyRefused"));
    setCopied(true);
    setTimeout(() => setCopied(false), 1500);
  }
  return [copied, copy];
}

type CopyButtonProps = { text: Content; label?: string; icon?: ReactElement };

export function CopyButton({ text, label, icon = <CopyIcon /> }: CopyButtonProps): ReactElement {
  const t = useTranslations("common");
  const [copied, copy] = useCopy(text);
  return (
    <IconButton label={copied ? t("copied") : (label ?? t("copy"))} onClick={copy}>
      {copied ? <CheckIcon /> : icon}
    </IconButton>
  );
}

export function CopyField({ value, label }: { value: string; label: string }): ReactElement {
  const t = useTranslations("common");
  const [copied, copy] = useCopy(value);
  return (
    <div className="flex gap-2">
      <Input
        readOnly
        dir="ltr"
        aria-label={label}
        value={value}
        className="font-mono sm:text-[13px]"
        onFocus={(event) => event.target.select()}
      />
      <Button size="large" onClick={copy}>
        {copied ? <CheckIcon /> : <CopyIcon />}
        {t(copied ? "copied" : "copy")}
      </Button>
    </div>
  );
}
