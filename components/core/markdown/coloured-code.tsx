"use client";

import { memo, type ReactNode, useEffect, useState } from "react";
import type { Line } from "./highlight";

/** Colouring more than this would hold up the page. */
const MAX_CHARACTERS = 50_000;

const ColouredLine = memo(function ColouredLine({ line, isFirst }: { line: Line; isFirst: boolean }): ReactNode {
  return (
    <>
      {!isFirst && "\n"}
      {line.map(({ offset, content, htmlStyle = {} }) => (
        <span key={offset} style={{ color: `light-dark(${htmlStyle.color}, ${htmlStyle["--shiki-dark"]})` }}>
          {content}
        </span>
      ))}
    </>
  );
});

type ColouredCodeProps = { code: string; language: string; isClosed: boolean };

/** The highlighter is larger than the rest of the page, so it waits for code. What it has not coloured yet is plain. */
export function ColouredCode({ code, language, isClosed }: ColouredCodeProps): ReactNode {
  const [done, setDone] = useState<{ code: string; lines: Line[] }>();
  useEffect(() => {
    // Asking for the window keeps the highlighter out of the server's build.
    if (typeof window === "undefined" || !language || code.length > MAX_CHARACTERS) return;
    let isCurrent = true;
    import("./highlight").then(
      ({ highlight }) =>
        isCurrent && highlight(code, language, !isClosed, (lines) => isCurrent && setDone({ code, lines })),
      () => undefined,
    );
    return () => {
      isCurrent = false;
    };
  }, [code, language, isClosed]);
  if (!done || !code.startsWith(done.code)) return code;
  return (
    <>
      {done.lines.map((line, place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: code grows only at its end.
        <ColouredLine key={place} line={line} isFirst={place === 0} />
      ))}
      {code.slice(done.code.length)}
    </>
  );
}
