//! A validation in plain words.

use super::{Check, Comparison, Predictor, Validation};
use core::fmt::{Display, Formatter, Result};

/// A count is far from the draws' if it is this many times theirs, or as many times smaller.
const FAR: f64 = 2.0;
/// The gain in AUC for which the link predictor is recommended: twice an AUC's usual error.
const WORTHWHILE: f64 = 0.02;

impl Display for Validation<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let draws = self.draws();
        let outside = || self.comparisons().filter(Comparison::lies_outside);
        if outside().next().is_none() {
            f.write_str("The model fits: the network's ")?;
            let last = self.comparisons().count() - 1;
            for (at, one) in self.comparisons().enumerate() {
                let after = [" ", " and ", ", "][(last - at).min(2)];
                write!(f, "{}{after}", one.check().words())?;
            }
            write!(f, "are close to those of {draws} networks drawn from it.")?;
        } else {
            let finding = match self.fits() {
                true => "fits, but not exactly: the network is near the",
                false => "does not fit: the network is unlike",
            };
            write!(f, "The model {finding} {draws} networks drawn from it.")?;
        }
        let slight = outside().filter(|one| !one.objects());
        for one in outside().filter(Comparison::objects).chain(slight) {
            f.write_str("\n")?;
            difference(one, f)?;
        }
        let auc = |predictor| Some(self.score(predictor)?.auc);
        let [Some(model), Some(links), Some(degrees)] =
            [Predictor::Model, Predictor::Links, Predictor::Degrees].map(auc)
        else {
            return f.write_str(
                "\nThe network has too few edges, or too few absent ones, to test predictions.",
            );
        };
        write!(
            f,
            "\nThe model finds hidden edges with an AUC of {model:.3}, against {degrees:.3} for \
             degrees alone and {links:.3} for the link predictor."
        )?;
        if links > model.max(degrees) + WORTHWHILE {
            f.write_str("\nTo find missing links, use the link predictor.")?;
        }
        Ok(())
    }
}

fn difference(one: Comparison, f: &mut Formatter) -> Result {
    let (check, worst) = (one.check(), one.worst());
    let (name, at_least) = (check.words(), worst.at_least);
    let [observed, lower, upper] = [worst.observed, worst.lower, worst.upper];
    if check.is_count() {
        let far = match one.objects() {
            true if observed > FAR * upper || FAR * observed < lower => "far ",
            true => "",
            false => "somewhat ",
        };
        let more = if observed > upper { "more" } else { "fewer" };
        write!(
            f,
            "It has {far}{more} {name} than the model gives: {observed:.0}, against "
        )?;
        return span([lower, upper], "", f);
    }
    let units = match check {
        Check::SharedPartners => "linked pairs",
        Check::OutDegrees => "senders",
        Check::InDegrees => "receivers",
        Check::RowDegrees => "linked rows",
        Check::ColumnDegrees => "linked columns",
        _ => "linked nodes",
    };
    let (share, how) = (
        100.0 * observed,
        if one.objects() { "" } else { " somewhat" },
    );
    write!(
        f,
        "Its {name} differ{how}: {share:.0}% of {units} have {at_least} or more, against "
    )?;
    span([100.0 * lower, 100.0 * upper], "%", f)
}

/// The range of the draws in whole numbers, which ends a sentence.
fn span(ends: [f64; 2], unit: &str, f: &mut Formatter) -> Result {
    match ends.map(libm::round) {
        [lower, upper] if lower == upper => write!(f, "{lower:.0}{unit} in the draws."),
        [lower, upper] => write!(f, "{lower:.0}{unit} to {upper:.0}{unit} in the draws."),
    }
}
