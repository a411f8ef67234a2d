/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useState } from "preact/hooks";

export function Avatar({ name, pictureUrl }: { name: string; pictureUrl?: string | null }): VNode {
  const [brokenUrl, setBrokenUrl] = useState<string>();
  if (pictureUrl && pictureUrl !== brokenUrl)
    return <img class="avatar" src={pictureUrl} alt="" onError={() => setBrokenUrl(pictureUrl)} />;
  return (
    <span class="avatar initial" aria-hidden="true">
      {/[\p{L}\p{N}]/u.exec(name)?.[0].toUpperCase()}
    </span>
  );
}
