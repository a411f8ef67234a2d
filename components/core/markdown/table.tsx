"use client";

import { DownloadIcon } from "lucide-react";
import type { Token, Tokens } from "marked";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { saveFile } from "@/components/ui/save-file";
import { ScrollBox } from "./scroll-box";
import { directionOf } from "./tokens";
import { writeTableCopy, writeTableCsv } from "./write-table";

/** A cell with more characters than this is given some width, or its column could shrink to a word a line. */
const SHORT_CELL = 16;

type TableProps = { table: Tokens.Table; draw(tokens: Token[]): ReactNode };

export function Table({ table, draw }: TableProps): ReactElement {
  const t = useTranslations("markdown");
  const drawRow = (cells: Tokens.TableCell[], Cell: "th" | "td"): ReactNode =>
    cells.map(({ align, text, tokens }, place) => (
      // biome-ignore lint/suspicious/noArrayIndexKey: a cell never changes its place.
      <Cell key={place} dir={directionOf(tokens)} data-align={align} data-long={text.length > SHORT_CELL || undefined}>
        {draw(tokens)}
      </Cell>
    ));
  const save = (): void => saveFile(new Blob([writeTableCsv(table)], { type: "text/csv" }), `${t("table")}.csv`);
  return (
    <div className="-mb-2">
      <ScrollBox label={t("table")} dir={directionOf([table])} className="rounded-xl border">
        <table>
          <thead>
            <tr>{drawRow(table.header, "th")}</tr>
          </thead>
          <tbody>
            {table.rows.map((cells, place) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: a table grows only at its end.
              <tr key={place}>{drawRow(cells, "td")}</tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
      <div className="flex justify-end pt-0.5 print:invisible">
        <CopyButton text={() => writeTableCopy(table)} label={t("copyTable")} />
        <IconButton label={t("saveTable")} onClick={save}>
          <DownloadIcon />
        </IconButton>
      </div>
    </div>
  );
}
