"use client";

import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField } from "@/components/ui/field";
import { ENCODINGS, type Encoding } from "@/lib/assistant/documents/schema";
import type { ImportQuery, ImportReport, SheetLayout } from "@/lib/assistant/pairs/schema";

export type Choices = Omit<ImportQuery, "name" | "preview">;
type Props = { report: ImportReport; choices: Choices; onChange(choices: Choices): void };

const ROLES = [
  ["Questions", "questionColumn", "answerColumn"],
  ["Answers", "answerColumn", "questionColumn"],
] as const;

function ColumnFields({ layout, choices, onChange }: Omit<Props, "report"> & { layout: SheetLayout }): ReactElement {
  const now = { ...layout, ...choices };
  return (
    <>
      {ROLES.map(([label, role, other]) => (
        <SelectField
          key={role}
          label={label}
          value={now[role]}
          onChange={({ target }) => {
            const column = Number(target.value);
            // Choosing the other one's column swaps the two.
            onChange({ ...choices, [role]: column, [other]: column === now[other] ? now[role] : now[other] });
          }}
        >
          {Array.from(layout.columns.entries(), ([at, name]) => (
            <option key={at} value={at + 1}>
              {layout.hasHeadings && name ? name : `Column ${at + 1}${name && `: ${name}`}`}
            </option>
          ))}
        </SelectField>
      ))}
      <Checkbox
        checked={now.hasHeadings}
        onChange={({ target }) => onChange({ ...choices, hasHeadings: target.checked })}
      >
        The first row holds headings
      </Checkbox>
    </>
  );
}

/** Puts right what was guessed. Sheets that have headings of their own need no choice. */
export function ImportChoices({ report: { sheets, guess }, choices, onChange }: Props): ReactElement {
  const [layout] = sheets;
  const canChoose = sheets.length === 1 || layout?.isGuessed || choices.questionColumn !== undefined;
  return (
    <div className="grid grid-cols-1 gap-3 empty:hidden sm:grid-cols-2">
      {layout && canChoose && <ColumnFields layout={layout} choices={choices} onChange={onChange} />}
      {guess && (
        <SelectField
          label="Code page"
          className="sm:col-span-2"
          hint={`If “${guess.sample}” looks wrong, choose another.`}
          value={choices.encoding ?? guess.encoding}
          onChange={({ target }) => onChange({ ...choices, encoding: target.value as Encoding })}
        >
          {ENCODINGS.map((encoding) => (
            <option key={encoding}>{encoding}</option>
          ))}
        </SelectField>
      )}
    </div>
  );
}
