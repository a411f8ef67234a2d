import type { ReactElement } from "react";
import { Avatar } from "@/components/agency/members/avatar";
import { cn } from "@/components/ui/cn";
import type { AssistantCard } from "@/lib/assistant/assistants/schema";

type PictureProps = { assistant: Pick<AssistantCard, "name" | "pictureUrl">; className: string };

/** Its initial stands in for a picture, at the text size that `className` gives. */
export function AssistantPicture({ assistant: { name, pictureUrl }, className }: PictureProps): ReactElement {
  if (!pictureUrl) return <Avatar name={name} className={className} />;
  return <img src={pictureUrl} alt="" loading="lazy" className={cn("shrink-0 rounded-full", className)} />;
}
