import type { ReactElement } from "react";
import { TextField } from "@/components/ui/field";
import { MIN_PASSWORD_LENGTH } from "@/lib/core/auth/schema";

export function NewPasswordField({ label = "New password", error }: { label?: string; error?: string }): ReactElement {
  return (
    <TextField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      required
      hint={`At least ${MIN_PASSWORD_LENGTH} characters.`}
      error={error}
    />
  );
}
