import type { ReactElement, ReactNode } from "react";
import { cn } from "./cn";

type TableProps = {
  label: string;
  /** The first column names each row, and the others hold its figures. */
  head: string[];
  rows: { key: string; cells: ReactNode[] }[];
  total?: ReactNode[];
};

function Row({ head, cells, className }: { head: string[]; cells: ReactNode[]; className?: string }): ReactElement {
  const [name, ...figures] = cells;
  return (
    <tr className={cn("break-inside-avoid stacked:flex stacked:flex-wrap stacked:gap-y-1.5 stacked:p-3", className)}>
      <th
        scope="row"
        className="px-3 py-2.5 text-start [font-weight:inherit] wrap-anywhere stacked:basis-full stacked:p-0 stacked:font-medium"
      >
        {name}
      </th>
      {head.slice(1).map((column, index) => (
        <td
          key={column}
          data-label={column}
          className={cn(
            "px-3 py-2.5 text-end whitespace-nowrap tabular-nums",
            "stacked:basis-1/3 stacked:p-0 stacked:pe-2 stacked:text-start stacked:empty:hidden",
            "stacked:nth-of-type-[3n]:pe-0 stacked:nth-of-type-[3n]:text-end",
            "stacked:last:ms-auto stacked:last:basis-auto stacked:last:pe-0 stacked:last:text-end",
            "before:text-xs before:font-normal before:text-ink-soft stacked:before:block stacked:before:content-[attr(data-label)]",
          )}
        >
          {figures[index]}
        </td>
      ))}
    </tr>
  );
}

/** It never scrolls sideways. Where its columns lack room, each row's figures go under its name, with their labels. */
export function Table({ label, head, rows, total }: TableProps): ReactElement {
  // A name and one figure fit anywhere.
  const canStack = head.length > 2;
  return (
    <div className={cn("rounded-xl border bg-surface", canStack && "@container/table")}>
      <table aria-label={label} className="w-full text-sm">
        <thead className="border-b text-[13px] text-ink-soft stacked:hidden">
          <tr>
            {head.map((column) => (
              <th key={column} scope="col" className="px-3 py-2.5 text-end font-medium first:text-start">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map(({ key, cells }) => (
            <Row key={key} head={head} cells={cells} />
          ))}
          {total && <Row head={head} cells={total} className="font-semibold stacked:*:font-semibold" />}
        </tbody>
      </table>
    </div>
  );
}
