import type { VNode } from "preact";
import { CurveView } from "../chart/CurveView.tsx";
import { chartSettings, studyInfo } from "../engine/catalogue.ts";
import type { Performance, ShownTable, StudyUse, Summary, SummaryLine, TesterLine } from "../engine/types.ts";
import { InputField } from "../forms/InputField.tsx";
import { ChartSetting, StudySetting } from "../forms/Settings.tsx";
import { inPageWords } from "../forms/wording.ts";
import { isStarting } from "../state/compute.ts";
import { settingValue } from "../state/studies.ts";
import { Cell } from "../ui/Cell.tsx";
import { Caution } from "../ui/Message.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Table } from "../ui/Table.tsx";
import { Tip } from "../ui/Tip.tsx";
import { Answer } from "./Answer.tsx";
import { NextSteps } from "./NextSteps.tsx";

/** A figure without a group is in one of the tables. */
export const groupsOf = <Line extends { group: string }>(lines: Line[]): [string, Line[]][] =>
  [...new Set(lines.map(({ group }) => group))]
    .filter(Boolean)
    .map((group) => [group, lines.filter((line) => line.group === group)]);

type FiguresProps = { title: string; lines: SummaryLine[]; spellsOut: boolean };

/** With `spellsOut`, each figure's meaning stands under its name, and otherwise in a tip. */
function Figures({ title, lines, spellsOut }: FiguresProps): VNode {
  const compares = lines.some(({ benchmark }) => typeof benchmark?.value === "number");
  return (
    <table class="figures" aria-label={title}>
      <thead>
        <tr>
          <th scope="col" class="title" colSpan={compares ? 1 : 2}>
            {title}
          </th>
          {compares && <th scope="col">Strategy</th>}
          {compares && <th scope="col">Benchmark</th>}
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => (
          <tr key={line.key} data-key={line.key}>
            <th scope="row">
              {spellsOut ? (
                <>
                  {line.label}
                  <small>{line.help}</small>
                </>
              ) : (
                <Tip text={line.help}>{line.label}</Tip>
              )}
            </th>
            <Cell shown={line.value} />
            {compares && <Cell shown={line.benchmark} />}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const SIDES = ["All", "Long", "Short"];

/** The figures of TradingView's Strategy Tester, under its names. */
function Tester({ lines }: { lines: TesterLine[] }): VNode | null {
  if (isStarting.value) return null;
  return (
    <section class="tester" aria-label="As in TradingView">
      <h3>
        As in TradingView <span class="muted">Its Strategy Tester's names and definitions, which differ from ours</span>
      </h3>
      <div class="blocks">
        {groupsOf(lines).map(([title, group]) => (
          <table key={title} class="figures" aria-label={title}>
            <thead>
              <tr>
                <th scope="col" class="title">
                  {title}
                </th>
                {SIDES.map((side) => (
                  <th key={side} scope="col">
                    {side}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {group.map(({ key, label, help, values }) => (
                <tr key={key} data-key={`tradingview.${key}`}>
                  <th scope="row">
                    <Tip text={help}>{label}</Tip>
                  </th>
                  {SIDES.map((side, place) => (
                    <Cell key={side} shown={values[place]} />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        ))}
      </div>
    </section>
  );
}

export function Tables({ tables }: { tables: ShownTable[] }): VNode {
  return (
    <div class="tables">
      {tables.map((table) => (
        <Table key={table.title} table={table} />
      ))}
    </div>
  );
}

/** What the figures rest on, each part open to change. */
function Basis({ study, performance }: { study: StudyUse; performance: Performance }): VNode {
  const info = studyInfo(study.id);
  const perYear = performance.metrics.find(({ key }) => key === "periods_per_year")?.value.text;
  const benchmark = info.inputs.find(({ key }) => key === "benchmark");
  return (
    <div class="basis">
      <span>
        <b>{performance.capital}</b> became <b>{performance.final_equity}</b>
        {performance.flows}
      </span>
      <span>{performance.period}, close to close</span>
      <span>{performance.benchmark === null ? "No benchmark" : `Benchmark: holding ${performance.benchmark}`}</span>
      <span>{perYear} bars a year</span>
      <span>Risk-free {settingValue(study, "risk_free_pct")}%</span>
      <Popover label="Change period or benchmark" button="Change…">
        <div class="form chart-settings">
          {chartSettings()
            .filter(({ kind }) => kind === "date")
            .map((setting) => (
              <ChartSetting key={setting.key} setting={setting} />
            ))}
          {benchmark && <InputField study={study} input={benchmark} />}
          {info.settings
            .filter(({ key }) => key === "periods_per_year" || key === "risk_free_pct")
            .map((setting) => (
              <StudySetting key={setting.key} study={study} setting={setting} />
            ))}
        </div>
      </Popover>
      <NextSteps study={study} />
    </div>
  );
}

export function SummaryTab({ study, summary }: { study: StudyUse; summary: Summary }): VNode {
  const { performance, warnings, notes } = summary;
  const metrics = performance?.metrics.filter(({ group }) => group !== "Basis") ?? [];
  const isCalculator = studyInfo(study.id).family === "Calculators";
  const blocks = groupsOf([...metrics, ...summary.figures]).map(([title, lines]) => (
    <Figures key={title} title={title} lines={lines} spellsOut={isCalculator} />
  ));
  // Curves that move with the sliders must be in sight.
  const curvesAt = isCalculator && blocks.length > 3 ? 1 : blocks.length;
  return (
    <div class="summary">
      {performance && <Basis study={study} performance={performance} />}
      {warnings.map((warning) => (
        <Caution key={warning}>{inPageWords(warning, study)}</Caution>
      ))}
      {summary.answer && <Answer study={study} summary={summary} />}
      {notes.map((note) => (
        <p key={note} class="muted">
          {inPageWords(note, study)}
        </p>
      ))}
      <div class="blocks">
        {blocks.slice(0, curvesAt)}
        {!summary.answer && summary.curves.map((curve) => <CurveView key={curve.key} curve={curve} />)}
        {blocks.slice(curvesAt)}
        {!performance && summary.tables.map((table) => <Table key={table.title} table={table} />)}
      </div>
      {!!performance?.tester.length && <Tester lines={performance.tester} />}
    </div>
  );
}
