import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Memory } from "../state/memory.ts";
import { isStacked } from "./layout.ts";
import { Splitter } from "./Splitter.tsx";

/** Where the style sheet puts the panel, and the least and most that it may measure there. */
function placing(): { place: "beside" | "under" | "phone"; least: number; usual: number; most: number } {
  if (isStacked()) return { place: "phone", least: 160, usual: 360, most: 900 };
  if (innerWidth > 1100) return { place: "beside", least: 320, usual: innerWidth * 0.35, most: innerWidth - 700 };
  return { place: "under", least: 120, usual: innerHeight * 0.34, most: innerHeight * 0.5 };
}

type Props = {
  label: string;
  /** What it is called in its edge's name, and where its size is remembered. */
  noun: string;
  /** It scrolls into view when this changes. */
  subject: string;
  children: ComponentChildren;
};

/** A panel beside the chart, or under it where the window is narrow. */
export function Dock({ label, noun, subject, children }: Props): VNode {
  const panel = useRef<HTMLElement>(null);
  const [{ place, least, usual, most }, setPlacing] = useState(placing);
  const [sizes, setSizes] = useState<Record<string, number>>({});
  useEffect(() => {
    const follow = (): void => setPlacing(placing());
    addEventListener("resize", follow);
    return () => removeEventListener("resize", follow);
  }, []);
  useEffect(() => panel.current?.scrollIntoView({ block: "nearest" }), [subject]);
  const memory = new Memory("localStorage", `evenkeel-${noun}-${place}`);
  const fitted = (wanted: number): number => Math.round(Math.max(Math.min(wanted, most), least));
  const size = fitted(sizes[place] ?? (Number(memory.get()) || usual));
  const resize = (wanted: number): void => {
    setSizes({ ...sizes, [place]: fitted(wanted) });
    memory.set(String(fitted(wanted)));
  };
  // A phone's page grows downwards, so there it is the lower edge that moves.
  const position = (length: number): number => (place === "phone" ? length : most - length);
  return (
    <section ref={panel} class={`script-panel ${noun}`} aria-label={label} style={{ "--size": `${size}px` }}>
      <Splitter
        label={`Edge of the ${noun}`}
        upright={place === "beside"}
        position={position(size)}
        most={most}
        onMove={(moved) => resize(position(moved))}
      />
      {children}
    </section>
  );
}
