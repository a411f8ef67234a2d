import type { ReactElement } from "react";

export const shortenAddress = (url: string): string => url.replace(/^https?:\/\/|\/$/g, "");

export function PageLink({ url }: { url: string }): ReactElement {
  return (
    <a href={url} target="_blank" rel="noreferrer" className="link font-normal">
      {shortenAddress(url)}
    </a>
  );
}
