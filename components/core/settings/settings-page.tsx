import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";

type PageProps = {
  title: string;
  description: ReactNode;
  action?: ReactNode;
  /** A `BackLink`, for a page that the sidebar does not list. */
  back?: ReactNode;
  /** For a page with two columns. */
  isWide?: boolean;
  children: ReactNode;
};

export const SETTINGS_COLUMN = "mx-auto grid max-w-3xl grid-cols-1 gap-9 px-4 pt-2 pb-20 sm:px-8 md:pt-12";

export function SettingsPage({ title, description, action, back, isWide, children }: PageProps): ReactElement {
  return (
    <div className={cn(SETTINGS_COLUMN, isWide && "max-w-6xl")}>
      <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-72">
          {back}
          <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
          <p className="mt-1.5 text-sm leading-relaxed text-pretty text-ink-soft">{description}</p>
        </div>
        {action}
      </header>
      {children}
    </div>
  );
}
