import type { ReactNode } from "react";
import { InEnglish } from "@/components/core/language/in-english";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";

/** A layout is sent even when its page refuses the caller, and this one's messages name vendors. */
export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  return isAdmin((await pageMember()).member) ? <InEnglish>{children}</InEnglish> : children;
}
