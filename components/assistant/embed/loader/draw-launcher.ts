import type { LauncherConfig } from "@/lib/assistant/widgets/schema";
import { draw, drawIcon } from "./draw";
import { WORDS } from "./words";

const SPEECH = "M7 4h10a4 4 0 0 1 4 4v5a4 4 0 0 1-4 4h-5l-5 4v-4a4 4 0 0 1-4-4V8a4 4 0 0 1 4-4z";
const CROSS = "M6 6l12 12M18 6L6 18";

type Launcher = { button: HTMLButtonElement; update(isOpen: boolean, unread: number): void };

export function drawLauncher({ launcherLabel, background, foreground }: LauncherConfig): Launcher {
  const badge = draw("span", { class: "badge" });
  const label = draw("span", { class: "label", dir: "auto" }, launcherLabel);
  const icons = [drawIcon("speech", SPEECH), drawIcon("cross", CROSS)];
  const button = draw("button", { type: "button", "aria-haspopup": "dialog" }, ...icons, label, badge);
  label.hidden = !launcherLabel;
  button.style.setProperty("--background", background);
  button.style.setProperty("--foreground", foreground);
  return {
    button,
    update(isOpen, unread) {
      const name = (launcherLabel || WORDS.open) + (unread > 0 ? `, ${WORDS.unread(unread)}` : "");
      button.setAttribute("aria-label", isOpen ? WORDS.close : name);
      button.setAttribute("aria-expanded", String(isOpen));
      badge.textContent = unread > 0 ? String(unread) : "";
    },
  };
}
