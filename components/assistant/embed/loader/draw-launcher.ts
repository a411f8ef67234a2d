import type { LauncherConfig } from "@/lib/assistant/widgets/schema";
import { draw, drawSvg } from "./draw";

const SPEECH = "M7 4h10a4 4 0 0 1 4 4v5a4 4 0 0 1-4 4h-5l-5 4v-4a4 4 0 0 1-4-4V8a4 4 0 0 1 4-4z";
const CROSS = "M6 6l12 12M18 6L6 18";

export type Unread = { count: number; text?: string };
type Launcher = { button: HTMLButtonElement; update(isOpen: boolean, unread: Unread): void };

export function drawLauncher({ launcherLabel, words, lang, dir, background, foreground }: LauncherConfig): Launcher {
  const outline = drawSvg("path", {});
  const icon = drawSvg("svg", { viewBox: "0 0 24 24" }, outline);
  const label = draw("bdi", {}, launcherLabel);
  const badge = draw("span", {});
  const button = draw("button", { lang, dir, "aria-haspopup": "dialog" }, icon, label, badge);
  Object.assign(button.style, { background, color: foreground });
  return {
    button,
    update(isOpen, { count, text }) {
      const name = (launcherLabel || words.open) + (count ? `, ${text ?? count}` : "");
      button.setAttribute("aria-label", isOpen ? words.close : name);
      button.setAttribute("aria-expanded", `${isOpen}`);
      outline.setAttribute("d", isOpen ? CROSS : SPEECH);
      label.hidden = isOpen || !launcherLabel;
      badge.hidden = isOpen || !count;
      badge.textContent = `${count || ""}`;
    },
  };
}
