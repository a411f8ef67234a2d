import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { ExactText } from "./exact-text";
import { labelField } from "./label-field";

/** Anything nested deeper is written as JSON, for there is no room left to indent it. */
const MAX_DEPTH = 4;

const isFilled = (value: unknown): value is object =>
  typeof value === "object" && value !== null && Object.keys(value).length > 0;

function Scalar({ value }: { value: unknown }): ReactNode {
  const t = useTranslations("chat.calls");
  const common = useTranslations("common");
  if (typeof value === "boolean") return common(value ? "yes" : "no");
  if (typeof value === "number") return <bdi dir="ltr">{value}</bdi>;
  if (typeof value === "string" && /[^ \t\n]/.test(value)) return <ExactText>{value}</ExactText>;
  const word = value === null ? "none" : typeof value === "string" && value !== "" ? "onlySpaces" : "empty";
  return <i className="text-ink-soft">{t(word)}</i>;
}

function Value({ value, depth }: { value: unknown; depth: number }): ReactElement {
  if (!isFilled(value)) return <Scalar value={value} />;
  if (depth >= MAX_DEPTH) return <ExactText>{JSON.stringify(value)}</ExactText>;
  if (!Array.isArray(value)) return <Fields values={value} depth={depth + 1} />;
  return (
    <ol className="grid list-decimal grid-cols-1 gap-1 ps-6 marker:text-ink-soft">
      {value.map((item, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a call's input never changes.
        <li key={index}>
          <Value value={item} depth={depth + 1} />
        </li>
      ))}
    </ol>
  );
}

type FieldsProps = { values: object; labels?: Record<string, string>; depth: number };

function Fields({ values, labels = {}, depth }: FieldsProps): ReactElement {
  return (
    // The lines between them keep a value of several lines from passing for several values.
    <dl className="@container divide-y">
      {Object.entries(values).map(([name, value]) => (
        <div
          key={name}
          className="grid grid-cols-1 items-baseline gap-x-4 py-1.5 @sm:grid-cols-[min(9rem,25%)_minmax(0,1fr)]"
        >
          <dt title={name} className="text-ink-soft">
            <ExactText>{(Object.hasOwn(labels, name) && labels[name]) || labelField(name)}</ExactText>
          </dt>
          <dd className={isFilled(value) && !Array.isArray(value) ? "border-s-2 ps-3" : undefined}>
            <Value value={value} depth={depth} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Every value that a call hands to its tool, in full and by its label. */
export function CallValues({ call }: { call: ToolPart }): ReactElement {
  const t = useTranslations("chat.calls");
  return (
    <div className="wrap-anywhere whitespace-pre-wrap text-ink">
      {isFilled(call.input) ? (
        <Fields values={call.input} labels={call.toolMetadata.labels} depth={0} />
      ) : (
        <p className="py-1.5 text-ink-soft">{t("noValues")}</p>
      )}
    </div>
  );
}
