import mermaid from "mermaid";

export type Picture = { url: string; width: number; height: number };
export type Drawing = { light: Picture; dark: Picture };

mermaid.initialize({
  securityLevel: "stricter",
  // A picture cannot use the page's typeface.
  fontFamily: "Arial, Helvetica, sans-serif",
  // The themes' own bars are too pale to see on white.
  themeVariables: { xyChart: { backgroundColor: "transparent", plotColorPalette: "#6366f1,#f59e0b,#14b8a6,#ec4899" } },
  // A diagram's own theme would be unreadable on one of the two backgrounds.
  secure: ["theme", "themeVariables", "themeCSS", "darkMode", "fontFamily"],
  // The layout holds up the page while it runs.
  limits: { maxSourceLength: 20_000, maxNodes: 300, maxEdges: 300, maxOutputLength: 1_000_000 },
});

async function drawPicture(source: string, theme: "redux-color" | "redux-dark-color"): Promise<Picture> {
  const { svg, width, height } = await mermaid.render("diagram", source, { config: { theme } });
  return { url: `data:image/svg+xml,${encodeURIComponent(svg)}`, width, height };
}

/**
 * Mermaid lays a diagram out without the page, and an `img` runs no script, follows no link and fetches nothing, so
 * whatever the source says stays a picture. Rejects if it is broken or too large.
 */
export async function drawDiagram(source: string): Promise<Drawing> {
  return { light: await drawPicture(source, "redux-color"), dark: await drawPicture(source, "redux-dark-color") };
}
