import type { VNode } from "preact";
import { CurveView } from "../chart/CurveView.tsx";
import { studyInfo } from "../engine/catalogue.ts";
import type { Performance, StudyUse } from "../engine/types.ts";
import { StudySetting } from "../forms/Settings.tsx";
import { applies } from "../state/studies.ts";

export function RiskTab({ study, performance }: { study: StudyUse; performance: Performance }): VNode {
  const rolling = studyInfo(study.id).settings.filter(
    (setting) => setting.key.startsWith("rolling") && applies(study, setting),
  );
  return (
    <div class="risk">
      {performance.histogram ? (
        <CurveView curve={performance.histogram} />
      ) : (
        <p class="empty">The returns do not vary, so they have no histogram.</p>
      )}
      <div class="form">
        <p class="muted">
          One bar in twenty did as badly as the VaR or worse; the CVaR is the mean of those. The outermost columns also
          hold all returns beyond them.
        </p>
        {rolling.map((setting) => (
          <StudySetting key={setting.key} study={study} setting={setting} />
        ))}
      </div>
    </div>
  );
}
