import type { VNode } from "preact";
import { CurveView } from "../chart/CurveView.tsx";
import type { StudyUse, Summary } from "../engine/types.ts";
import { Frontier } from "./Frontier.tsx";

/** What a study with one question found: in words, and in large pictures. */
export function Answer({ study, summary: { answer, curves, mixes } }: { study: StudyUse; summary: Summary }): VNode {
  const [first] = curves;
  return (
    <>
      <p class="answer">{answer}</p>
      {first && mixes.length > 0 ? (
        <Frontier key={study.key} study={study} curve={first} mixes={mixes} />
      ) : (
        <div class="answer-pictures">
          {curves.map((curve) => (
            <CurveView key={curve.key} curve={curve} />
          ))}
        </div>
      )}
    </>
  );
}
