//! The figures that designs are compared by.

use mdsc_core::code::{Design, Parameter};
use mdsc_core::text::grouped;

use crate::jobs::Analysis;

/// Each figure of a code: its name, its text, and its value where a difference means something.
pub fn figures(
    design: &Design,
    analysis: Option<&Analysis>,
) -> Vec<(String, String, Option<i128>)> {
    let parameters = design.parameters();
    let whole = |name: &str, value: u128| (name.to_owned(), grouped(value), Some(value as i128));
    let mut rows = vec![
        (
            "γ, κ, z, L, m, M".into(),
            Parameter::ALL.map(|name| parameters.get(name).to_string()).join(", "),
            None,
        ),
        whole("Length", parameters.length().into()),
        ("Design rate".into(), format!("{:.4}", parameters.design_rate()), None),
        whole("Relocated", design.relocated() as u128),
        ("Spread of the partition".into(), format!("{:.1}%", design.spread()), None),
    ];
    if let Some(analysis) = analysis {
        rows.push(("Girth".into(), analysis.girth.clone(), None));
        rows.extend(
            analysis
                .tallies
                .iter()
                .map(|tally| whole(&format!("{}-cycles", tally.edges), tally.total)),
        );
    }
    rows
}
