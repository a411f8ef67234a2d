import Link from "next/link";
import type { ReactElement, ReactNode } from "react";

type RowProps = {
  href: string;
  picture: ReactNode;
  name: string;
  facts: ReactNode;
  status: ReactNode;
  menu: ReactNode;
};

/** A row of a list that leads to a page, with a menu beside the link. */
export function LinkRow({ href, picture, name, facts, status, menu }: RowProps): ReactElement {
  return (
    <li className="flex items-center pe-3">
      <Link
        href={href}
        prefetch={false}
        className="group flex min-w-0 flex-1 items-center gap-3 rounded-xl py-3 ps-4 pe-2 -outline-offset-2"
      >
        {picture}
        <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-6 gap-y-0.5 text-[13px] text-ink-soft">
          <span className="min-w-0 flex-1 basis-52 wrap-anywhere">
            <span className="block text-sm font-medium text-ink group-hover:text-accent-text">
              <bdi>{name}</bdi>
            </span>
            <span className="line-clamp-1">{facts}</span>
          </span>
          <span className="flex items-center gap-1.5 empty:hidden">{status}</span>
        </span>
      </Link>
      {menu}
    </li>
  );
}
