"use client";

import { ArrowLeftIcon } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactElement, useEffect, useRef } from "react";
import { useSite } from "@/components/core/site/site-context";
import { NavHeading, NavLink } from "@/components/ui/nav-link";
import { listSettingsPages } from "./list-settings-pages";

export function SettingsNav(): ReactElement {
  const pages = listSettingsPages(useSite());
  const list = useRef<HTMLDivElement>(null);
  const pathname = usePathname();
  // The list is taller than a small screen.
  useEffect(() => {
    if (pathname) list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [pathname]);
  return (
    <>
      <div className="border-b px-2 pb-2">
        <NavLink href="/">
          <ArrowLeftIcon />
          Back to chat
        </NavLink>
      </div>
      <div ref={list} className="min-h-0 flex-1 scroll-py-6 overflow-y-auto px-2 pb-2">
        {" "}
        {[...new Set(pages.map(({ group }) => group))].map((group) => (
          <div key={group}>
            <NavHeading>{group}</NavHeading>
            {pages
              .filter((page) => page.group === group)
              .map(({ href, label, icon: Picture }) => (
                <NavLink key={href} href={href} className="md:h-8">
                  <Picture />
                  {label}
                </NavLink>
              ))}
          </div>
        ))}
      </div>
    </>
  );
}
