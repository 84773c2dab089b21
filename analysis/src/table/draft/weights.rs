//! The one rule for which weights and cells are edges.

use super::{Draft, Zeros};
use crate::table::Missing;
use crate::table::error::{Result, quoted, refuse};
use crate::table::number::{self, Value};

impl Draft<'_> {
    /// Adds a listed edge, if it is kept.
    #[inline]
    pub fn add(&mut self, from: u32, to: u32, weight: Option<&str>) -> Result<()> {
        if self.is_unobserved(weight) {
            self.push_unobserved(from, to)?;
        } else if self.keeps_edge(weight)? {
            self.push(from, to)?;
        }
        Ok(())
    }

    /// Whether a listed edge is kept.
    #[inline]
    pub fn keeps_edge(&mut self, weight: Option<&str>) -> Result<bool> {
        let Some(text) = weight else {
            self.unweighted += 1;
            return self.heavy_enough(1.0, "1");
        };
        self.weighted += 1;
        if self.options.min_weight.is_some() {
            let weight = self.number(text, || "the weight".into())?;
            return self.heavy_enough(weight, text);
        }
        if number::is_zero(text) {
            return Ok(self.keeps_zero());
        }
        let may_be_missing = self.has_weights && !text.starts_with(|c: char| c.is_ascii_digit());
        Ok(!may_be_missing || number::value(text) != Value::Missing || self.keeps_unweighed())
    }

    /// Adds a listed edge whose weight is a number, or NaN if it is missing, if it is kept.
    #[inline]
    pub fn add_weighted(&mut self, from: u32, to: u32, weight: f64) -> Result<()> {
        self.weighted += 1;
        let kept = if !weight.is_nan() {
            match self.options.min_weight {
                Some(_) => self.heavy_enough(weight, "")?,
                None => weight != 0.0 || self.keeps_zero(),
            }
        } else if self.options.na == Missing::Unobserved && !matches!(self.zeros, Zeros::Kept) {
            return self.push_unobserved(from, to);
        } else if self.options.min_weight.is_some() {
            let weight = self.number("", || "a weight".into())?;
            self.heavy_enough(weight, "")?
        } else {
            !self.has_weights || (from != to && self.keeps_unweighed())
        };
        if kept { self.push(from, to) } else { Ok(()) }
    }

    fn keeps_zero(&mut self) -> bool {
        self.weightless += 1;
        !matches!(self.zeros, Zeros::Dropped)
    }

    fn keeps_unweighed(&mut self) -> bool {
        let is_kept = self.options.na != Missing::Zero;
        *(if is_kept {
            &mut self.unweighed
        } else {
            &mut self.missing
        }) += 1;
        is_kept
    }

    /// Adds a matrix's cell, if it is an edge. `place` names the cell for an error.
    #[inline]
    pub fn add_cell(
        &mut self,
        row: u32,
        column: u32,
        text: &str,
        place: impl Fn() -> String,
    ) -> Result<()> {
        let weight = self.number(text, place)?;
        self.add_value(row, column, weight, text)
    }

    /// As `add_cell`, once `text` has been read as `weight`.
    #[inline]
    pub fn add_value(&mut self, row: u32, column: u32, weight: f64, text: &str) -> Result<()> {
        self.weighted += 1;
        if weight.is_nan() && self.options.na == Missing::Unobserved {
            self.push_unobserved(row, column)?;
        } else if weight != 0.0 && self.heavy_enough(weight, text)? {
            self.push(row, column)?;
        }
        Ok(())
    }

    /// The number in a cell, or NaN if it is unobserved.
    #[inline]
    pub fn number(&mut self, text: &str, place: impl Fn() -> String) -> Result<f64> {
        match number::value(text) {
            Value::Number(number) => Ok(number),
            Value::Missing if self.options.na == Missing::Unobserved => Ok(f64::NAN),
            Value::Missing if self.options.na == Missing::Zero => {
                self.missing += 1;
                Ok(0.0)
            }
            Value::Missing => {
                let held = if text.is_empty() {
                    "empty".into()
                } else {
                    format!("missing ({text})")
                };
                refuse!(
                    "{} is {held}; {}",
                    place(),
                    self.options.language.advise_on_missing()
                )
            }
            Value::Text => match number::fortran(text).filter(|number| !number.is_nan()) {
                Some(number) => Ok(number),
                None => refuse!("{} is {}, which is not a number", place(), quoted(text)),
            },
        }
    }

    #[inline]
    fn heavy_enough(&mut self, weight: f64, text: &str) -> Result<bool> {
        let Some(least) = self.options.min_weight else {
            return Ok(true);
        };
        self.check_grouping(weight, text)?;
        self.too_light += usize::from(weight < least);
        Ok(weight >= least)
    }

    /// Refuses a weight such as 1,500 where its two meanings lie on both sides of the least.
    #[inline]
    pub fn check_grouping(&self, weight: f64, text: &str) -> Result<()> {
        let Some(least) = self.options.min_weight else {
            return Ok(());
        };
        let thousands = text
            .split_once(',')
            .is_some_and(|(_, rest)| rest.len() == 3)
            && weight.abs() >= 1.0;
        if thousands && !self.decimal_comma && (weight >= least) != (weight * 1000.0 >= least) {
            refuse!(
                "the comma in the weight {} may mark decimals or thousands, and --min-weight depends on which; save the weights with a decimal point and no grouping",
                quoted(text)
            );
        }
        Ok(())
    }
}
