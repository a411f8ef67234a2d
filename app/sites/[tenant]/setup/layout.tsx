import type { ReactElement, ReactNode } from "react";
import { InEnglish } from "@/components/core/language/in-english";
import { WithMessages } from "@/components/core/language/with-messages";

/** The wizard borrows the forms for a key and for invitations from Settings. */
export default function SetupLayout({ children }: { children: ReactNode }): ReactElement {
  return (
    <InEnglish>
      <WithMessages areas={["people"]} language="en">
        {children}
      </WithMessages>
    </InEnglish>
  );
}
