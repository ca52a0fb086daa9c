import type { VNode } from "preact";

/** Strokes on a grid of 16. */
const PATHS = {
  open: "M2 4.5v8h11l1.5-5.5h-10L3 12.5M2 4.5v-1h4l1.5 1.5h5v2",
  plus: "M8 3v10M3 8h10",
  pencil: "M2.5 13.5l.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8zM9.5 4L12 6.5",
  trend: "M4.5 11.5l7-7M2 11.5h2.5V14H2zM11.5 2H14v2.5h-2.5z",
  ray: "M4.5 11.5L14 2M2 11.5h2.5V14H2zM10.5 2H14v3.5",
  horizontal: "M1.5 8h5M9.5 8h5M6.5 6.5h3v3h-3z",
  vertical: "M8 1.5v5M8 9.5v5M6.5 6.5h3v3h-3z",
  channel: "M2 8.5l12-6M2 13.5l12-6",
  rectangle: "M2.5 4h11v8h-11z",
  fibonacci: "M2 2.5h12M2 7.5h12M2 10.5h12M2 13.5h12",
  text: "M3.5 4.5V3h9v1.5M8 3v10M6 13h4",
  long: "M2.5 13.5h11M8 11V2.5M5 5.5l3-3 3 3",
  short: "M2.5 2.5h11M8 5v8.5M5 10.5l3 3 3-3",
  ruler: "M1.5 5h13v6h-13zM4.7 5v2.5M8 5v3.5M11.3 5v2.5",
  bin: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  rewind: "M7.5 4v8L2 8zM14 4v8L8.5 8z",
  stepBack: "M12.5 3.5v9L6 8zM3.5 3.5v9",
  stepOn: "M3.5 3.5v9L10 8zM12.5 3.5v9",
  pause: "M5.5 3v10M10.5 3v10",
  copy: "M5.5 5.5h8v8h-8zM10.5 5.5v-3h-8v8h3",
  tick: "M3 8.5l3.5 3.5L13 4.5",
  close: "M4 4l8 8M12 4l-8 8",
  eye: "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6a2 2 0 100 4 2 2 0 000-4z",
  eyeOff: "M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM3 13.5l10-11",
  more: "M3.5 8h.01M8 8h.01M12.5 8h.01",
  chevron: "M6 4l4 4-4 4",
  calendar: "M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5",
  compare: "M1.5 10.5l4-4 3 2 6-6M1.5 13.5l4-2.5 4 1.5 5-3.5",
  maximise: "M9.5 2.5h4v4M13.5 2.5L9 7M6.5 13.5h-4v-4M2.5 13.5L7 9",
  restore: "M13 7H9V3M9 7l4.5-4.5M3 9h4v4M7 9l-4.5 4.5",
  fold: "M4 2.5L8 6l4-3.5M4 13.5L8 10l4 3.5",
  unfold: "M4 6l4-3.5L12 6M4 10l4 3.5 4-3.5",
  sliders: "M2 4.5h6M12 4.5h2M2 11.5h2M8 11.5h6M10 2.5a2 2 0 100 4 2 2 0 000-4zM6 9.5a2 2 0 100 4 2 2 0 000-4z",
  table: "M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13",
  sun: "M8 5.2a2.8 2.8 0 100 5.6 2.8 2.8 0 000-5.6zM8 1.5V3M8 13v1.5M1.5 8H3M13 8h1.5M3.4 3.4l1 1M11.6 11.6l1 1M3.4 12.6l1-1M11.6 4.4l1-1",
  moon: "M13.5 9.5A5.7 5.7 0 016.5 2.5a5.7 5.7 0 107 7z",
  undo: "M5.5 3L2.5 6l3 3M2.5 6h7a3.5 3.5 0 010 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 000 7H9",
  share: "M8 10V2M5 4.5L8 2l3 2.5M3 8v5.5h10V8",
  download: "M8 2v8M5 7.5l3 2.5 3-2.5M3 11v2.5h10V11",
  grid: "M2.5 2.5h4.5v4.5H2.5zM9 2.5h4.5v4.5H9zM2.5 9h4.5v4.5H2.5zM9 9h4.5v4.5H9z",
  stack: "M8 2l6 3.2-6 3.2-6-3.2zM2 8.2l6 3.2 6-3.2M2 11l6 3.2 6-3.2",
  help: "M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM6.2 6.4a1.8 1.8 0 112.6 1.6c-.5.3-.8.6-.8 1.2M8 11.3h.01",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5h.01",
  code: "M5 4.5L1.5 8 5 11.5M11 4.5L14.5 8 11 11.5M9.2 3l-2.4 10",
  list: "M2.5 4h11M2.5 8h11M2.5 12h11",
  play: "M4.5 3v10l8-5z",
  external: "M9 3h4v4M13 3L7.5 8.5M11.5 9.5V13H3V4.5h3.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

type Props = { icon: IconName; label: string; onClick: () => void; disabled?: boolean };

export function IconButton({ icon, label, onClick, disabled }: Props): VNode {
  return (
    <button type="button" class="square" aria-label={label} title={label} disabled={disabled} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
