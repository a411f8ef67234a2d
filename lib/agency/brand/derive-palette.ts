import { clampChroma, formatHex, oklch, parse, wcagContrast } from "culori";

export type Palette = Record<
  "canvas" | "sidebar" | "surface" | "muted" | "line" | "accent" | "onAccent" | "accentText" | "accentSoft",
  string
>;

/** WCAG AA, with a little in hand. */
const TEXT_CONTRAST = 4.6;
const SHAPE_CONTRAST = 3;

/** Any CSS colour, or bare hex digits, as `#rrggbb`. */
export function normalizeColor(typed: string): string | undefined {
  try {
    const color = parse(typed.trim().toLowerCase());
    return color && color.alpha !== 0 ? formatHex(color) : undefined;
  } catch {
    return undefined;
  }
}

/** One brand colour gives the accent and the faint tint of every neutral. Text stays readable whatever the colour. */
export function derivePalette(brandColor: string, scheme: "light" | "dark"): Palette {
  const { l: lightness = 0.5, c: chroma = 0, h: hue = 0 } = oklch(brandColor) ?? {};
  const shade = (l: number, c: number): string =>
    formatHex(clampChroma({ mode: "oklch", l, c: Math.min(c, chroma), h: hue }, "oklch"));
  const isDark = scheme === "dark";
  const neutrals = isDark
    ? {
        canvas: shade(0.19, 0.007),
        sidebar: shade(0.16, 0.009),
        surface: shade(0.225, 0.008),
        muted: shade(0.265, 0.01),
        line: shade(0.31, 0.01),
      }
    : {
        canvas: "#ffffff",
        sidebar: shade(0.98, 0.004),
        surface: "#ffffff",
        muted: shade(0.955, 0.006),
        line: shade(0.915, 0.008),
      };
  const accentSoft = isDark ? shade(0.29, 0.045) : shade(0.955, 0.028);

  const standOut = (against: string[], contrast: number): string => {
    let color = brandColor;
    for (let l = lightness; l >= -0.02 && l <= 1.02 && against.some((back) => wcagContrast(color, back) < contrast); ) {
      l += isDark ? 0.01 : -0.01;
      color = shade(Math.min(1, Math.max(0, l)), chroma);
    }
    return color;
  };
  // A pale brand keeps its own colour on white, with dark text on it. A dark brand would vanish on black.
  const accent = isDark ? standOut([neutrals.canvas], SHAPE_CONTRAST) : brandColor;
  return {
    ...neutrals,
    accent,
    onAccent: wcagContrast(accent, "#ffffff") >= 4.5 ? "#ffffff" : "#000000",
    accentText: standOut([neutrals.muted, accentSoft], TEXT_CONTRAST),
    accentSoft,
  };
}

/** The palette as custom properties, each holding both schemes. */
export function toPaletteStyle(brandColor: string): Record<string, string> {
  const [light, dark] = [derivePalette(brandColor, "light"), derivePalette(brandColor, "dark")];
  const names = Object.keys(light) as (keyof Palette)[];
  return Object.fromEntries(names.map((name) => [`--${name}`, `light-dark(${light[name]}, ${dark[name]})`]));
}
