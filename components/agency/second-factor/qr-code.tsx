import type { ReactElement } from "react";
import { encode } from "uqr";

/** Black on white in dark mode too, which is what every scanner reads. */
export function QrCode({ text, label }: { text: string; label: string }): ReactElement {
  const { data, size } = encode(text, { ecc: "M", border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className="mx-auto size-52 rounded-xl border bg-white"
    >
      <path d={squares.join("")} fill="black" />
    </svg>
  );
}
