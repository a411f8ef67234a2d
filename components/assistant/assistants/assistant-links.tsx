import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import type { Assistant } from "@/lib/assistant/assistants/schema";

const MAX_NAMED = 5;

type LinksProps = { assistants: Pick<Assistant, "id" | "name">[]; workspaceId: string | null };

const link = (href: string, text: ReactNode): ReactElement => (
  <Link key={href} href={href} prefetch={false} className="link font-normal">
    <bdi>{text}</bdi>
  </Link>
);

/** A sentence that names the assistants that use something, which belongs to `workspaceId`. */
export function AssistantLinks({ assistants, workspaceId }: LinksProps): ReactNode {
  const t = useTranslations("knowledge.usedBy");
  const format = useFormatter();
  const list = workspaceId ? `/settings/clients/${workspaceId}/assistants` : "/settings/assistants";
  if (assistants.length === 0) return t.rich("nobodyYet", { link: (text) => link(list, text) });
  const links = assistants.slice(0, MAX_NAMED).map(({ id, name }) => link(`/settings/assistants/${id}`, name));
  return t.rich(assistants.length > MAX_NAMED ? "some" : "all", {
    names: () => format.list(links, { style: "narrow" }),
  });
}
