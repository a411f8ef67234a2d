/** @jsxImportSource preact */
import type { ButtonHTMLAttributes, VNode } from "preact";

const THUMB = "M7 11H3.5v9H7m0-9v9h10a2 2 0 0 0 2-1.6l1.3-6a2 2 0 0 0-2-2.4H14l.7-3.7A2.7 2.7 0 0 0 12 3Z";

const PATHS = {
  alert: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Zm0 5v4.5m0 3.5v.01",
  check: "m5 12.5 4.5 4.5L19 7.5",
  close: "m6 6 12 12M18 6 6 18",
  down: "M12 5v14m-6-6 6 6 6-6",
  link: "M8 16 17 7M9 7h8v8",
  new: "M11 4H7a3 3 0 0 0-3 3v10a3 3 0 0 0 3 3h10a3 3 0 0 0 3-3v-4M10 14l.7-3.2 7-7a1.77 1.77 0 0 1 2.5 2.5l-7 7Z",
  next: "m9.5 6 6 6-6 6",
  person: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8ZM5 20c.8-3 3.5-4.5 7-4.5s6.2 1.5 7 4.5",
  send: "M12 19V5m-6 6 6-6 6 6",
  spinner: "M12 4a8 8 0 1 1-8 8",
  stop: "M8 8h8v8H8Z",
  thumbDown: THUMB,
  thumbUp: THUMB,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" data-icon={name} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

type IconButtonProps = Omit<ButtonHTMLAttributes, "icon"> & { icon: IconName; label: string };

export function IconButton({ icon, label, ...rest }: IconButtonProps): VNode {
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
