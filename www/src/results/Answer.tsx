import type { VNode } from "preact";
import { CurveView } from "../chart/CurveView.tsx";
import type { Summary } from "../engine/types.ts";

/** What a study with one question found: in words, and in large pictures. */
export function Answer({ summary: { answer, curves } }: { summary: Summary }): VNode {
  return (
    <>
      <p class="answer">{answer}</p>
      <div class="answer-pictures">
        {curves.map((curve) => (
          <CurveView key={curve.key} curve={curve} />
        ))}
      </div>
    </>
  );
}
