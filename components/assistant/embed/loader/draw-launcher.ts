import type { LauncherConfig } from "@/lib/assistant/widgets/schema";
import { draw, drawSvg } from "./draw";
import { WORDS } from "./words";

const SPEECH = "M7 4h10a4 4 0 0 1 4 4v5a4 4 0 0 1-4 4h-5l-5 4v-4a4 4 0 0 1-4-4V8a4 4 0 0 1 4-4z";
const CROSS = "M6 6l12 12M18 6L6 18";

type Launcher = { button: HTMLButtonElement; update(isOpen: boolean, unread: number): void };

export function drawLauncher({ launcherLabel, background, foreground }: LauncherConfig): Launcher {
  const outline = drawSvg("path", {});
  const icon = drawSvg("svg", { viewBox: "0 0 24 24" }, outline);
  const label = draw("bdi", {}, launcherLabel);
  const badge = draw("span", {});
  const button = draw("button", { "aria-haspopup": "dialog" }, icon, label, badge);
  Object.assign(button.style, { background, color: foreground });
  return {
    button,
    update(isOpen, unread) {
      const name = (launcherLabel || WORDS.open) + (unread ? `, ${WORDS.unread(unread)}` : "");
      button.setAttribute("aria-label", isOpen ? WORDS.close : name);
      button.setAttribute("aria-expanded", `${isOpen}`);
      outline.setAttribute("d", isOpen ? CROSS : SPEECH);
      label.hidden = isOpen || !launcherLabel;
      badge.hidden = isOpen || !unread;
      badge.textContent = `${unread || ""}`;
    },
  };
}
