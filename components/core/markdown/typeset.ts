import "katex/dist/katex.min.css";
import katex from "katex";

/** HTML that is safe to show, since KaTeX makes no link or picture unless it is told to trust. Undefined if it is broken. */
export function typeset(tex: string, displayMode: boolean): string | undefined {
  try {
    return katex.renderToString(tex, { displayMode, trust: false, strict: false, maxSize: 20 });
  } catch {
    return undefined;
  }
}
