"use client";

import { ChevronDownIcon } from "lucide-react";
import { type ComponentProps, type ReactElement, type ReactNode, use, useId } from "react";
import { cn } from "./cn";
import { FormIsSaving } from "./form";

// 16px on phones, or iOS zooms in on focus.
const CONTROL =
  "w-full min-w-0 rounded-lg border bg-surface px-3 text-base shadow-xs -outline-offset-1 placeholder:text-ink-soft/80 read-only:not-[select]:bg-muted disabled:opacity-60 aria-invalid:border-danger sm:text-sm";

const LEFT_TO_RIGHT_TYPES = ["email", "url", "tel"];

export function Input({ className, readOnly, ...props }: ComponentProps<"input">): ReactElement {
  const isSaving = use(FormIsSaving);
  const dir = LEFT_TO_RIGHT_TYPES.includes(props.type ?? "") ? "ltr" : "auto";
  return <input dir={dir} className={cn(CONTROL, "h-10", className)} readOnly={readOnly || isSaving} {...props} />;
}

export function Textarea({ className, readOnly, ...props }: ComponentProps<"textarea">): ReactElement {
  const isSaving = use(FormIsSaving);
  return (
    <textarea
      dir="auto"
      className={cn(CONTROL, "block py-2.5 leading-relaxed", className)}
      readOnly={readOnly || isSaving}
      {...props}
    />
  );
}

export function Select({ className, ...props }: ComponentProps<"select">): ReactElement {
  return (
    <span className={cn("relative block h-10", className)}>
      <select className={cn(CONTROL, "h-full appearance-none truncate pe-8")} {...props} />
      <ChevronDownIcon className="pointer-events-none absolute top-1/2 end-2.5 size-4 -translate-y-1/2 text-ink-soft" />
    </span>
  );
}

export type ControlProps = { id: string; "aria-invalid": boolean; "aria-describedby": string };
export type FieldProps = { label: string; hint?: ReactNode; error?: string; className?: string };

/** Ties a label, a hint and an error to whatever control it is given. */
export function Field({
  label,
  hint,
  error,
  className,
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactElement {
  const id = useId();
  return (
    <div className={cn("grid min-w-0 grid-cols-1 content-start gap-1.5", className)}>
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      {children({ id, "aria-invalid": Boolean(error), "aria-describedby": `${id}-note` })}
      <p
        id={`${id}-note`}
        role={error ? "alert" : undefined}
        className={cn("text-[13px] empty:hidden", error ? "text-danger" : "text-ink-soft")}
      >
        {error ?? hint}
      </p>
    </div>
  );
}

export function TextField({
  label,
  hint,
  error,
  className,
  ...input
}: FieldProps & ComponentProps<"input">): ReactElement {
  return <Field {...{ label, hint, error, className }}>{(control) => <Input {...control} {...input} />}</Field>;
}

export function TextareaField({
  label,
  hint,
  error,
  className,
  ...input
}: FieldProps & ComponentProps<"textarea">): ReactElement {
  return <Field {...{ label, hint, error, className }}>{(control) => <Textarea {...control} {...input} />}</Field>;
}

export function SelectField({
  label,
  hint,
  error,
  className,
  ...input
}: FieldProps & ComponentProps<"select">): ReactElement {
  return <Field {...{ label, hint, error, className }}>{(control) => <Select {...control} {...input} />}</Field>;
}
