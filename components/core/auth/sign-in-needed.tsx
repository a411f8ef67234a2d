import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";

/** Takes the place of a form whose change was made but opened no session, since sending it again could only fail. */
export function SignInNeeded({ message }: { message: string }): ReactElement {
  const t = useTranslations("entry");
  return (
    <div className="grid gap-4">
      <Notice tone="warning">{message}</Notice>
      <a href="/sign-in" className={buttonClass({ variant: "primary", size: "large" })}>
        {t("signIn")}
      </a>
    </div>
  );
}
