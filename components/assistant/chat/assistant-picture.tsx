import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import { initialOf } from "@/lib/agency/brand/schema";
import type { AssistantCard } from "@/lib/assistant/assistants/schema";

type PictureProps = { assistant: Pick<AssistantCard, "name" | "pictureUrl">; className: string };

/** Its initial stands in for a picture, at the text size that `className` gives. */
export function AssistantPicture({ assistant: { name, pictureUrl }, className }: PictureProps): ReactElement {
  const shape = cn("shrink-0 rounded-full", className);
  if (pictureUrl) return <img src={pictureUrl} alt="" loading="lazy" className={shape} />;
  return (
    <span aria-hidden className={cn("grid place-items-center bg-accent-soft font-semibold text-accent-text", shape)}>
      {initialOf(name)}
    </span>
  );
}
