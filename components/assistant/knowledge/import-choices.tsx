"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField } from "@/components/ui/field";
import { ENCODINGS, type Encoding } from "@/lib/assistant/documents/schema";
import type { ImportQuery, ImportReport, SheetLayout } from "@/lib/assistant/pairs/schema";

export type Choices = Omit<ImportQuery, "name" | "preview">;
type Props = { report: ImportReport; choices: Choices; onChange(choices: Choices): void };

const ROLES = [
  ["questionColumn", "answerColumn"],
  ["answerColumn", "questionColumn"],
] as const;

function ColumnFields({ layout, choices, onChange }: Omit<Props, "report"> & { layout: SheetLayout }): ReactElement {
  const t = useTranslations("knowledge.import");
  const now = { ...layout, ...choices };
  return (
    <>
      {ROLES.map(([role, other]) => (
        <SelectField
          key={role}
          label={t(role)}
          value={now[role]}
          onChange={({ target }) => {
            const column = Number(target.value);
            // Choosing the other one's column swaps the two.
            onChange({ ...choices, [role]: column, [other]: column === now[other] ? now[role] : now[other] });
          }}
        >
          {Array.from(layout.columns.entries(), ([at, name]) => (
            <option key={at} value={at + 1}>
              {layout.hasHeadings && name
                ? name
                : t(name ? "columnWith" : "column", { number: `${at + 1}`, start: name })}
            </option>
          ))}
        </SelectField>
      ))}
      <Checkbox
        checked={now.hasHeadings}
        onChange={({ target }) => onChange({ ...choices, hasHeadings: target.checked })}
      >
        {t("hasHeadings")}
      </Checkbox>
    </>
  );
}

/** Puts right what was guessed. Sheets that have headings of their own need no choice. */
export function ImportChoices({ report: { sheets, guess }, choices, onChange }: Props): ReactElement {
  const t = useTranslations("knowledge.import");
  const [layout] = sheets;
  const canChoose = sheets.length === 1 || layout?.isGuessed || choices.questionColumn !== undefined;
  return (
    <div className="grid grid-cols-1 gap-3 empty:hidden sm:grid-cols-2">
      {layout && canChoose && <ColumnFields layout={layout} choices={choices} onChange={onChange} />}
      {guess && (
        <SelectField
          label={t("encoding")}
          className="sm:col-span-2"
          hint={t("encodingHint", { sample: guess.sample })}
          value={choices.encoding ?? guess.encoding}
          onChange={({ target }) => onChange({ ...choices, encoding: target.value as Encoding })}
        >
          {ENCODINGS.map((encoding) => (
            <option key={encoding} translate="no">
              {encoding}
            </option>
          ))}
        </SelectField>
      )}
    </div>
  );
}
