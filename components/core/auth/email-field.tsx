import type { ComponentProps, ReactElement } from "react";
import { TextField } from "@/components/ui/field";

type EmailProps = Pick<ComponentProps<typeof TextField>, "error" | "onChange"> & {
  /** The address that a link was sent to, which cannot be changed. */
  fixed?: string | null;
};

export function EmailField({ fixed, ...field }: EmailProps): ReactElement {
  return (
    <TextField
      label="Email"
      name="email"
      type="email"
      autoComplete="username"
      required
      readOnly={Boolean(fixed)}
      defaultValue={fixed ?? ""}
      {...field}
    />
  );
}
