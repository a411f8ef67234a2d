"use client";

import { EyeIcon, EyeOffIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ComponentProps, ReactElement } from "react";
import { useState } from "react";
import { Button } from "@/components/ui/button";
import type { FieldProps } from "@/components/ui/field";
import { Field, Input } from "@/components/ui/field";

/** With a button that shows what was typed. */
export function PasswordField({
  label,
  hint,
  error,
  className,
  ...input
}: FieldProps & ComponentProps<"input">): ReactElement {
  const t = useTranslations("auth.password");
  const [isShown, setShown] = useState(false);
  return (
    <Field {...{ label, hint, error, className }}>
      {(control) => (
        <div dir="ltr" className="relative">
          {/* A spelling checker may send what it sees to its maker. */}
          <Input
            type={isShown ? "text" : "password"}
            dir="ltr"
            className="pe-11"
            required
            spellCheck={false}
            autoCapitalize="none"
            autoCorrect="off"
            {...control}
            {...input}
          />
          <Button variant="ghost" size="icon" className="absolute end-1 top-1" onClick={() => setShown(!isShown)}>
            {isShown ? <EyeOffIcon /> : <EyeIcon />}
            <span className="sr-only">{t(isShown ? "hide" : "show")}</span>
          </Button>
        </div>
      )}
    </Field>
  );
}
