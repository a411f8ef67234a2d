"use client";

import { useLocale, useTranslations } from "next-intl";
import { type FormEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { Button } from "./button";
import { cn } from "./cn";
import { type FieldProps, TextField } from "./field";
import { writeWithUnit } from "./number-unit";
import { checkNumber, type NumberRules, parseNumber, type Reader, type Reading, writePlainly } from "./parse-number";

export type NumberFieldProps = Omit<FieldProps, "hint"> &
  NumberRules & {
    name: string;
    hint?: string;
    placeholder?: string;
    required?: boolean;
    defaultValue?: number | string | null;
  };

/** `value` is set where the text need not be read: it was stored, or the person has said what it means. */
type Entry = { text: string; value?: number };

function toEntry(stored: NumberFieldProps["defaultValue"], language: string): Entry {
  if (stored === undefined || stored === null || stored === "") return { text: "" };
  return { text: writePlainly(Number(stored), language), value: Number(stored) };
}

function readEntry({ text, value }: Entry, rules: NumberRules, reader: Reader): Reading | undefined {
  if (value !== undefined) return checkNumber(value, rules, reader);
  return text.trim() ? parseNumber(text, rules, reader) : undefined;
}

/**
 * Takes a number as people write it, and shows how it was read. Its form gets a text for `Number`, or an empty one, and
 * cannot be sent while the number is wrong or in doubt. The browser's own number field drops a comma without a word.
 */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { name, label, hint, error, className, placeholder, required, defaultValue, ...rules } = props;
  const t = useTranslations("common.number");
  const language = useLocale();
  const input = useRef<HTMLInputElement>(null);
  const [entry, setEntry] = useState(() => toEntry(defaultValue, language));
  // Half a number is no mistake, so a problem is shown only once the form has been tried.
  const [wasRefused, setRefused] = useState(false);

  const reading = readEntry(entry, rules, { t, language });
  const value = reading && "value" in reading ? reading.value : undefined;
  const choices = reading && "choices" in reading ? reading.choices : undefined;
  const question = choices && t("which");
  const missing = !reading && required ? t("missing") : undefined;
  const problem = reading && "problem" in reading ? reading.problem : (question ?? missing);
  const readBack =
    value !== undefined && entry.text.trim() !== writePlainly(value, language)
      ? t("readAs", { number: writeWithUnit(value, rules.unit, language) })
      : undefined;
  useEffect(() => input.current?.setCustomValidity(problem ?? ""), [problem]);

  function change(next: Entry): void {
    setEntry(next);
    setRefused(false);
  }
  function choose(choice: number): void {
    change({ text: writePlainly(choice, language), value: choice });
    input.current?.focus();
  }
  /** Says it under the field, in place of the browser's bubble. */
  function refuse(event: FormEvent<HTMLInputElement>): void {
    event.preventDefault();
    setRefused(true);
    const field = event.currentTarget;
    if (field.form?.querySelector(":is(input, select, textarea):invalid") === field) field.focus();
  }
  return (
    <div className={cn("grid min-w-0 grid-cols-1 content-start gap-1.5", className)}>
      <TextField
        {...{ label, placeholder, required }}
        ref={input}
        inputMode={rules.decimals === 0 ? "numeric" : "decimal"}
        autoComplete="off"
        value={entry.text}
        hint={question ?? readBack ?? hint}
        error={(wasRefused ? problem : undefined) ?? error}
        onChange={({ target }) => change({ text: target.value })}
        onInvalid={refuse}
      />
      {choices && (
        <div className="flex flex-wrap gap-1.5">
          {choices.map((choice) => (
            <Button key={choice} size="small" onClick={() => choose(choice)}>
              {writeWithUnit(choice, rules.unit, language)}
            </Button>
          ))}
        </div>
      )}
      <input type="hidden" name={name} value={value ?? ""} />
    </div>
  );
}
