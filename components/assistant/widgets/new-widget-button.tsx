"use client";

import { PlusIcon } from "lucide-react";
import { lazy, type ReactElement, Suspense, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Given } from "./new-widget-dialog";

// It brings the list of public suffixes, which the pages with this button have no other use for.
const NewWidgetDialog = lazy(async () => ({ default: (await import("./new-widget-dialog")).NewWidgetDialog }));

export function NewWidgetButton(given: Given): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button variant={given.assistantId ? "secondary" : "primary"} onClick={() => setOpen(true)}>
        <PlusIcon />
        New widget
      </Button>
      <Suspense>{isOpen && <NewWidgetDialog given={given} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
