import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { CurveView } from "../chart/CurveView.tsx";
import type { Curve, FrontierMix, StudyUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { seriesLabel } from "../state/files.ts";
import { portfolioOfMix } from "../state/mixes.ts";

const percent = (share: number): string => `${(share * 100).toFixed(1)}%`.replace("-", "−");

/** The place of the mix nearest to a volatility. The named ones draw the pointer from a little further. */
function nearest(mixes: FrontierMix[], volatility: number): number {
  const pull = ((mixes.at(-1)?.volatility ?? 0) - (mixes[0]?.volatility ?? 0)) / 80;
  const distances = mixes.map((mix) => Math.abs(mix.volatility - volatility) - (mix.label ? pull : 0));
  return distances.indexOf(Math.min(...distances));
}

type Props = { study: StudyUse; curve: Curve; mixes: FrontierMix[] };

/** The frontier, beside the weights of the point that is chosen on it. */
export function Frontier({ study, curve, mixes }: Props): VNode | null {
  const [chosen, choose] = useState<number>();
  const sharpest = mixes.findLastIndex(({ label }) => label);
  const place = Math.min(chosen ?? sharpest, mixes.length - 1);
  const mix = mixes[place];
  if (!mix) return null;
  const assets = resultOf(study.key)?.assets ?? [];
  const figures = `${percent(mix.mean)} a year at a volatility of ${percent(mix.volatility)}`;
  const marker = { label: "", style: "point", tone: "Warn", points: [[mix.volatility, mix.mean]] };
  const make = (picked = mix): void => portfolioOfMix(study, picked);
  return (
    <div class="frontier">
      <CurveView
        curve={{ ...curve, traces: [...curve.traces, marker] }}
        onPoint={(volatility) => volatility !== undefined && choose(nearest(mixes, volatility))}
        onPick={(volatility) => make(mixes[nearest(mixes, volatility)])}
      />
      <section aria-label="The chosen mix">
        <h3>{mix.label || "On the frontier"}</h3>
        <p class="muted">
          {figures}; Sharpe {mix.sharpe?.toFixed(2).replace("-", "−") ?? "–"}
        </p>
        <input
          type="range"
          aria-label="Point on the frontier"
          aria-valuetext={figures}
          min={0}
          max={mixes.length - 1}
          value={place}
          onInput={({ currentTarget }) => choose(currentTarget.valueAsNumber)}
        />
        <ul>
          {assets.map((asset, at) => (
            <li key={at}>
              <span>{seriesLabel(asset)}</span>
              <i style={{ width: percent(mix.weights[at] ?? 0) }} />
              <b>{percent(mix.weights[at] ?? 0)}</b>
            </li>
          ))}
        </ul>
        <button type="button" class="outlined" onClick={() => make()}>
          Make a portfolio of it
        </button>
        <small class="muted">Or click any point of the curve.</small>
      </section>
    </div>
  );
}
