"use client";

import { CloudOffIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";

export default function ErrorPage(): ReactElement {
  return (
    <main className="grid min-h-dvh content-center justify-items-center bg-sidebar">
      <img src="/api/brand/icon" alt="" className="size-10" />
      <EmptyState
        icon={CloudOffIcon}
        title="This page did not load"
        action={
          <Button variant="primary" onClick={() => location.reload()}>
            Try again
          </Button>
        }
      >
        Something went wrong on our side. Your chats are safe.
      </EmptyState>
    </main>
  );
}
