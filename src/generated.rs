//! Files that are made from the Rust declarations. These tests fail when one is stale; `./build.sh generate` rewrites them.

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
    all.visit::<(workspace::Workspace, workspace::DataInfo, workspace::Results, workspace::Page, workspace::PageRequest)>();
    all.visit::<(chart::Look, chart::Hit, chart::PaneLegend, studies::describe::StudyInfo, workspace::samples::Sample)>();
    all.visit::<(import::ImportOptions, report::Curve)>();
    let declarations: Vec<String> = all.by_name.into_values().collect();
    let text =
        format!("// Made from the Rust types by `./build.sh generate`. Do not edit.\n\n{}", declarations.join("\n"));
    keep_fresh("www/src/engine/types.ts", &text);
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
    keep_fresh("docs/metrics.md", &text);
}
