import { useTranslations } from "next-intl";
import type { ComponentProps, ReactElement } from "react";
import { TextField } from "@/components/ui/field";

type EmailProps = Pick<ComponentProps<typeof TextField>, "error" | "onChange" | "defaultValue"> & {
  /** The address that a link was sent to, which cannot be changed. */
  fixed?: string | null;
};

export function EmailField({ fixed, ...field }: EmailProps): ReactElement {
  const t = useTranslations("entry");
  return (
    <TextField
      label={t("email")}
      name="email"
      type="email"
      dir="ltr"
      autoComplete="username"
      required
      readOnly={Boolean(fixed)}
      defaultValue={fixed ?? ""}
      {...field}
    />
  );
}
