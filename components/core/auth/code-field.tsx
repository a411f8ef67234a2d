"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { TextField } from "@/components/ui/field";

/** The server takes a code of either kind in either mode. The mode chooses the keyboard and the hint. */
export function CodeField({ error, isAppOnly }: { error?: string; isAppOnly?: boolean }): ReactElement {
  const t = useTranslations("auth.code");
  const [isRecovery, setRecovery] = useState(false);
  return (
    <div className="grid grid-cols-1 gap-2">
      <TextField
        key={String(isRecovery)}
        label={t(isRecovery ? "recoveryLabel" : "label")}
        hint={t(isRecovery ? "recoveryHint" : "hint")}
        name="code"
        dir="ltr"
        inputMode={isRecovery ? "text" : "numeric"}
        autoComplete="one-time-code"
        autoCapitalize="none"
        spellCheck={false}
        autoFocus={!isAppOnly}
        required
        error={error}
      />
      {!isAppOnly && (
        <button
          type="button"
          className="link justify-self-start text-start text-sm"
          onClick={() => setRecovery(!isRecovery)}
        >
          {t(isRecovery ? "useApp" : "useRecovery")}
        </button>
      )}
    </div>
  );
}
