import type { ReactElement } from "react";
import { shortenAddress } from "./describe";

export function PageLink({ url }: { url: string }): ReactElement {
  return (
    <a href={url} dir="ltr" target="_blank" rel="noreferrer" className="link font-normal">
      {shortenAddress(url)}
    </a>
  );
}
