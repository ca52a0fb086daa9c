//! Files that are made from the Rust declarations. These tests fail when one is stale; `./build.sh generate` rewrites them.

use crate::session::{data_info, results};
use crate::study::{BuiltIn, CHART_SETTINGS, Declared, SettingSpec, look, specs, trading};
use crate::{chart, import, report, studies, workspace};
use std::any::TypeId;
use std::collections::{BTreeMap, HashSet};
use ts_rs::{Config, TS, TypeVisitor};

fn keep_fresh(path: &str, content: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("EVENKEEL_GENERATE").is_some() {
        std::fs::write(&path, content).unwrap();
    }
    // The published crate has neither the page nor the docs.
    if path.parent().is_some_and(|folder| folder.exists()) {
        assert!(
            std::fs::read_to_string(&path).is_ok_and(|old| old == content),
            "{} is stale: run ./build.sh generate",
            path.display()
        );
    }
}

#[derive(Default)]
struct Declarations {
    seen: HashSet<TypeId>,
    by_name: BTreeMap<String, String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if self.seen.insert(TypeId::of::<T>()) {
            if T::output_path().is_some() {
                let config = Config::default();
                self.by_name.insert(T::ident(&config), format!("export {}\n", T::decl(&config)));
            }
            T::visit_dependencies(self);
            T::visit_generics(self);
        }
    }
}

#[test]
fn the_pages_types_are_fresh() {
    let mut all = Declarations::default();
    all.visit::<(workspace::Workspace, data_info::DataInfo, results::Results, results::Page, results::PageRequest)>();
    all.visit::<(chart::SpokenTable, crate::rules::Reading, crate::rules::Vocabulary, report::analysis::Analysis)>();
    all.visit::<(chart::hand::Grip, crate::session::replay::ReplayInfo)>();
    all.visit::<chart::PanePart>();
    all.visit::<(chart::Look, chart::Hit, chart::PaneLegend, crate::StudyInfo, workspace::samples::Sample)>();
    all.visit::<(import::ImportOptions, report::Curve, crate::sweep::layout::Layout, crate::sweep::Findings)>();
    all.visit::<(crate::pine::Diagnostic, crate::pine::Entry)>();
    all.visit::<(crate::audit::Findings, crate::session::flags::Flag)>();
    let declarations: Vec<String> = all.by_name.into_values().collect();
    let text =
        format!("// Made from the Rust types by `./build.sh generate`. Do not edit.\n\n{}", declarations.join("\n"));
    keep_fresh("www/src/engine/types.ts", &text);
}

/// Links rely on a sample's data, so a packed file is written only while it is empty.
#[test]
fn the_packed_samples_hold_what_their_csv_files_do() {
    use workspace::{packed, samples};
    for sample in samples::SAMPLES {
        let path = |ending| format!("{}/samples/{}.{ending}", env!("CARGO_MANIFEST_DIR"), sample.id);
        let Ok(csv) = std::fs::File::open(path("csv.gz")) else { continue };
        let series = crate::Dataset::read(sample.name, csv, None).unwrap().0.series;
        if std::env::var_os("EVENKEEL_GENERATE").is_some() && std::fs::read(path("packed")).unwrap().is_empty() {
            std::fs::write(path("packed"), workspace::packing::pack(&series).unwrap()).unwrap();
        } else {
            assert_eq!(packed::fingerprint(&samples::open(sample.id).unwrap().series), packed::fingerprint(&series));
        }
    }
}

const NOTICE: &str = "<!-- Made from the declarations by `./build.sh generate`. Do not edit. -->";

#[test]
fn the_page_on_metrics_is_fresh() {
    let mut text = format!(
        "{NOTICE}\n\n# Metrics\n\nThe keys are those of `backtest.metrics` in JSON, where shares are fractions. \
         [Backtests](backtests.md) says how the report is made, and where other tools differ.\n"
    );
    for group in crate::metrics::METRICS.chunk_by(|a, b| a.group == b.group) {
        text += &format!("\n## {}\n\n| Key | Name | Definition |\n|---|---|---|\n", group[0].group);
        text.extend(group.iter().map(|metric| format!("| `{}` | {} | {} |\n", metric.key, metric.label, metric.help)));
    }
    text += "\n## As in TradingView\n\nA strategy on one asset also has the figures of TradingView's Strategy Tester, by its names and \
             definitions. In JSON they are `backtest.tradingview.all`, `.long` and `.short`; a figure of the whole account is only \
             in `all`. With `trade_from`, a trade that was open when the report starts counts in full. The definitions follow \
             TradingView's manual and other projects' measurements. Those leave open the bases of run-up % and drawdown %, and \
             the ratios of tests under three months, so these may differ from TradingView's.\n";
    for group in crate::metrics::TESTER.chunk_by(|a, b| a.group == b.group) {
        text += &format!("\n### {}\n\n| Key | Name | Definition |\n|---|---|---|\n", group[0].group);
        text.extend(group.iter().map(|figure| format!("| `{}` | {} | {} |\n", figure.key, figure.label, figure.help)));
    }
    keep_fresh("docs/metrics.md", &text);
}

fn settings_table(settings: Declared) -> String {
    let row = |setting: SettingSpec| {
        format!(
            "| `{}` | {} | {}: {}. {} |\n",
            setting.key,
            setting.default_text(),
            setting.label,
            setting.accepts(),
            setting.help
        )
    };
    let rows: String = specs(settings).into_iter().map(|setting| row(setting).replace(".  |", ". |")).collect();
    if rows.is_empty() { rows } else { format!("\n| Setting | Default | Meaning |\n|---|---|---|\n{rows}") }
}

/// Runs on made-up files that, between them, give every result that a study has.
fn reports(study: &BuiltIn) -> Vec<report::Report> {
    use crate::testing::{closes_of, named, spaced, walk};
    let mut files = studies::tests::files(study, &walk(1, 900));
    let further: &[&str] = match study.id {
        "portfolio" => &["deposit=100", "rebalance=none", "rebalance=none compare=relative"],
        "vwap" => &["width=1"],
        "option" => &["spot=100 market_price=50"],
        "kelly-size" => &["stop=1"],
        _ => &[],
    };
    match study.id {
        "forecast-accuracy" => files.push(("lower", closes_of(&[0.0; 900]))),
        "investment-timing" => {
            files.push(("fundamentals", named("TotalAssets", spaced(walk(2, 8), "2021-01-01", "3mo"))));
        }
        "currency-strength" => {
            let pairs = ["GBPUSD", "AUDUSD", "NZDUSD", "USDCAD", "USDCHF"];
            files.extend(pairs.map(|pair| ("", named(pair, walk(3, 900)))));
        }
        _ => {}
    }
    let settings = studies::tests::variations(study).into_iter().chain(further.iter().map(|&each| each.to_owned()));
    settings.map(|settings| studies::tests::attempt(study, &files, &settings).unwrap()).collect()
}

/// The names that a study exports.
fn outputs(study: &BuiltIn) -> String {
    type Names = fn(&report::Report) -> Vec<&str>;
    let kinds: [(&str, Names); 5] = [
        ("Plots", |report| report.plots().map(|plot| plot.0).collect()),
        ("Values", |report| report.figures.iter().map(|figure| figure.key.as_str()).collect()),
        ("Events", |report| report.event_kinds.iter().map(|kind| kind.name.as_str()).collect()),
        ("Tables", |report| report.tables.iter().map(|table| table.key).collect()),
        ("Curves", |report| report.curves.iter().map(|curve| curve.key.as_str()).collect()),
    ];
    let reports = reports(study);
    let line = |(kind, names_in): (&str, Names)| {
        let mut seen = HashSet::new();
        let names: Vec<&str> = reports.iter().flat_map(names_in).filter(|name| seen.insert(*name)).collect();
        (!names.is_empty()).then(|| format!("\n{kind}: `{}`.\n", names.join("`, `")))
    };
    kinds.into_iter().filter_map(line).collect()
}

#[test]
fn the_page_on_studies_is_fresh() {
    let mut text = format!(
        "{NOTICE}\n\n# Studies\n\nEvery plot but that of `withdrawal-rates` is causal: a value at a bar uses nothing later. Windows are undefined until they are \
         full, and step over gaps. Exponential averages start from the mean of their first values, and rolling deviations \
         divide by n, as in Pine Script. A setting that ends in `_pct` is in percent; metrics and values are fractions. \
         Where a study has a `source`, the input of that name can replace it with any series or another study's plot. \
         Every strategy has the input `benchmark`. Some results come only with the setting or input that they need, and \
         numbered ones go on for each asset, agent or lag.\n"
    );
    for family in studies::BUILT_IN.chunk_by(|a, b| a.family == b.family) {
        text += &format!("\n## {}\n", family[0].family.title());
        for study in family {
            text += &format!(
                "\n### {} (`{}`)\n\n{}\n{}",
                study.title,
                study.id,
                study.help,
                settings_table(study.settings)
            );
            if !study.inputs.is_empty() {
                text += "\n| Input | What it is | Binds by itself to |\n|---|---|---|\n";
            }
            for input in study.inputs.iter().map(|input| input.spec()) {
                let what =
                    input.url.as_ref().map_or_else(|| input.help.to_owned(), |url| format!("[{}]({url})", input.help));
                text += &format!(
                    "| `{}`{} | {what} | {} |\n",
                    input.key,
                    if input.required { " (required)" } else { "" },
                    input.usual.join(", ")
                );
            }
            text += &outputs(study);
        }
    }
    for (title, settings) in [
        ("the chart", CHART_SETTINGS),
        ("the picture", look::LOOK_SETTINGS),
        ("every indicator", &[&trading::OWN_TIMEFRAME]),
        ("every strategy", trading::BACKTEST),
        ("signal strategies", trading::SIGNALS),
    ] {
        text += &format!("\n## Settings of {title}\n{}", settings_table(settings));
    }
    keep_fresh("docs/studies.md", &text);
}

#[test]
fn the_page_on_pines_built_ins_is_fresh() {
    keep_fresh("docs/built-ins.md", &format!("{NOTICE}\n\n{}", crate::pine::manual::page()));
}
