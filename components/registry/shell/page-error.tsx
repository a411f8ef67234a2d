"use client";

import { CloudOffIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";

export function PageError(): ReactElement {
  const action = (
    <Button variant="primary" onClick={() => location.reload()}>
      Try again
    </Button>
  );
  return (
    <EmptyState icon={CloudOffIcon} title="This page did not load" action={action} fills>
      Something went wrong on our side. Your chats are safe.
    </EmptyState>
  );
}
