import type { ChangeEvent } from "react";
import type { Action } from "@/components/core/api/use-action";
import { WIDGET_LIMITS } from "@/lib/assistant/widgets/schema";
import type { WidgetDraft } from "./use-widget-draft";

/** `action` is the editor's Save. */
export type SectionProps = { widget: WidgetDraft; action: Action };

type TextProps = {
  dir: "auto";
  maxLength: number;
  value: string;
  error: string | undefined;
  onChange(event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void;
};

/** Ties a text field to the draft. */
export function bindText(
  { widget, action }: SectionProps,
  field: "name" | "launcherLabel" | "greeting" | "consentText",
): TextProps {
  return {
    dir: "auto",
    maxLength: WIDGET_LIMITS[field],
    value: widget.draft[field],
    error: action.fieldError(field),
    onChange: ({ target }) => widget.edit({ [field]: target.value }),
  };
}
