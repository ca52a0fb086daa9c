//! A company's quarterly statements, and when each became known.

use super::settings::*;
use crate::series::calendar::{self, DAY};
use crate::series::{Millis, join};
use crate::study::*;

/// The figures at the end of one quarter. Flows are summed over the last four. NaN is "not reported".
#[derive(Clone, Copy, Debug)]
pub struct Quarter {
    pub end: Millis,
    pub assets: f64,
    pub current_assets: f64,
    pub cash: f64,
    pub receivables: f64,
    pub inventory: f64,
    pub property: f64,
    pub investments: f64,
    pub liabilities: f64,
    pub current_liabilities: f64,
    pub payables: f64,
    pub debt: f64,
    pub equity: f64,
    pub retained_earnings: f64,
    pub shares: f64,
    pub revenue: f64,
    pub cost_of_revenue: f64,
    pub research: f64,
    pub operating_income: f64,
    pub ebit: f64,
    pub ebitda: f64,
    pub interest_income: f64,
    pub interest_expense: f64,
    pub net_income: f64,
    pub operating_cash_flow: f64,
    pub free_cash_flow: f64,
    pub dividends: f64,
    /// These two as they were a year earlier.
    pub earlier_revenue: f64,
    pub earlier_operating_cash_flow: f64,
}

const ASSETS: &[&str] = &["TotalAssets"];
const REVENUE: &[&str] = &["TotalRevenue", "Revenue", "OperatingRevenue"];
const OPERATING_CASH_FLOW: &[&str] = &["OperatingCashFlow", "CashFlowFromOperations"];

/// The items of all the bound files, each with its name in lower case and without spaces.
struct Items<'a>(Vec<(String, &'a Bars)>);

impl Items<'_> {
    fn named<'s>(&'s self, names: &'s [&str]) -> impl Iterator<Item = &'s Bars> {
        names.iter().flat_map(|name| self.0.iter().filter(|item| item.0.eq_ignore_ascii_case(name)).map(|item| item.1))
    }

    /// The value for the quarter that ends about then, under the first of `names` that has one.
    fn balance(&self, names: &[&str], end: Millis) -> f64 {
        let near = |item: &Bars| {
            let row = item.time.partition_point(|&time| time < end - 20 * DAY);
            item.time.get(row).filter(|&&time| time <= end + 20 * DAY).map(|_| item.close[row])
        };
        self.named(names).find_map(near).unwrap_or(f64::NAN)
    }

    fn flow(&self, names: &[&str], end: Millis) -> f64 {
        (0..4).map(|back| self.balance(names, calendar::add_months(end, -3 * back))).sum()
    }

    fn quarter(&self, end: Millis) -> Quarter {
        let (balance, flow) = (|names: &[&str]| self.balance(names, end), |names: &[&str]| self.flow(names, end));
        let or = |value: f64, otherwise: f64| if value.is_nan() { otherwise } else { value };
        let (assets, revenue, operating_cash_flow) = (balance(ASSETS), flow(REVENUE), flow(OPERATING_CASH_FLOW));
        let (equity, operating_income) = (
            balance(&["StockholdersEquity", "TotalEquityGrossMinorityInterest", "TotalEquity"]),
            flow(&["OperatingIncome"]),
        );
        // A balance sheet leaves out what a company has none of.
        let (none, ebit) = (if assets.is_nan() { assets } else { 0.0 }, or(flow(&["EBIT"]), operating_income));
        Quarter {
            end,
            assets,
            current_assets: balance(&["CurrentAssets", "TotalCurrentAssets"]),
            cash: balance(&["CashCashEquivalentsAndShortTermInvestments", "CashAndCashEquivalents", "Cash"]),
            receivables: or(balance(&["AccountsReceivable", "Receivables"]), none),
            inventory: or(balance(&["Inventory"]), none),
            property: balance(&["NetPPE", "InvestmentProperties"]),
            investments: balance(&["InvestmentsAndAdvances", "LongTermInvestments"]),
            liabilities: or(balance(&["TotalLiabilitiesNetMinorityInterest", "TotalLiabilities"]), assets - equity),
            current_liabilities: balance(&["CurrentLiabilities", "TotalCurrentLiabilities"]),
            payables: balance(&["AccountsPayable", "Payables"]),
            debt: or(balance(&["TotalDebt", "LongTermDebt"]), none),
            equity,
            retained_earnings: balance(&["RetainedEarnings"]),
            shares: balance(&["OrdinarySharesNumber", "ShareIssued", "SharesOutstanding", "DilutedAverageShares"]),
            revenue,
            cost_of_revenue: or(flow(&["CostOfRevenue"]), revenue - flow(&["GrossProfit"])),
            research: flow(&["ResearchAndDevelopment"]),
            operating_income,
            ebit,
            ebitda: or(
                flow(&["EBITDA"]),
                ebit + flow(&[
                    "DepreciationAndAmortization",
                    "ReconciledDepreciation",
                    "DepreciationAmortizationDepletion",
                ]),
            ),
            interest_income: flow(&["InterestIncome"]),
            interest_expense: flow(&["InterestExpense", "InterestExpenseNonOperating"]).abs(),
            net_income: flow(&["NetIncome", "NetIncomeCommonStockholders"]),
            operating_cash_flow,
            free_cash_flow: or(flow(&["FreeCashFlow"]), operating_cash_flow - flow(&["CapitalExpenditure"]).abs()),
            dividends: flow(&["CashDividendsPaid", "DividendsPaid"]).abs(),
            earlier_revenue: self.flow(REVENUE, calendar::add_months(end, -12)),
            earlier_operating_cash_flow: self.flow(OPERATING_CASH_FLOW, calendar::add_months(end, -12)),
        }
    }
}

pub struct Statements {
    pub quarters: Vec<Quarter>,
    /// For each chart bar, the quarter that is known and current.
    pub rows: Vec<Option<usize>>,
}

impl Statements {
    /// `None` if the input is not bound.
    pub fn of(cx: &Context) -> Result<Option<Self>> {
        let Some(first) = cx.input("fundamentals") else { return Ok(None) };
        let items = Items(
            cx.inputs("fundamentals")
                .iter()
                .map(|item| (item.name.chars().filter(|c| c.is_alphanumeric()).collect(), item))
                .collect(),
        );
        let anchors: Vec<&Bars> =
            [ASSETS, REVENUE, OPERATING_CASH_FLOW].iter().flat_map(|names| items.named(names)).collect();
        if anchors.is_empty() {
            return Err(Error::at(
                "fundamentals",
                format!(
                    "has no TotalAssets, TotalRevenue or OperatingCashFlow: {} does not seem to be a company's statement.",
                    first.file
                ),
            ));
        }
        if let Some(yearly) = anchors.iter().find(|item| item.len() > 1 && item.interval != Interval::QUARTERLY) {
            return Err(Error::at(
                "fundamentals",
                format!("must be quarterly, and {} has a figure every {}.", yearly.file, yearly.interval),
            ));
        }
        let mut ends: Vec<Millis> = anchors.iter().flat_map(|item| item.time.iter().copied()).collect();
        ends.sort_unstable();
        ends.dedup_by(|later, earlier| *later - *earlier <= 20 * DAY);
        let known = |row: usize| {
            // A quarter of 13 weeks can end a few days into the next month.
            let is_last = calendar::civil(ends[row] - 7 * DAY).month() as usize == cx.get(FISCAL_YEAR_END);
            (ends[row] + (if is_last { 90 } else { 60 } + 1) * DAY, Interval::QUARTERLY)
        };
        let rows = join::rows_known_at(cx.bars, ends.len(), false, known);
        Ok(Some(Self { quarters: ends.iter().map(|&end| items.quarter(end)).collect(), rows }))
    }
}
