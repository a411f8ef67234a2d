"use client";

import type { ReactElement } from "react";
import { PageError } from "@/components/registry/shell/page-error";

export default function ErrorPage(): ReactElement {
  return (
    <main className="relative h-dvh bg-sidebar">
      <img src="/api/brand/icon" alt="" className="absolute top-3.5 start-4 size-7" />
      <PageError />
    </main>
  );
}
