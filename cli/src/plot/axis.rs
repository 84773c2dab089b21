//! Linear axes with round ticks.

use super::scene::{Anchor, Area, Point, Scene, Style};
use lrgraphon_analysis::text::{grouped, significant};

const TICK_LENGTH: f32 = 4.0;

/// The values at the two ends of an axis, the left or the bottom one first.
#[derive(Clone, Copy)]
pub struct Span(pub f64, pub f64);

impl Span {
    /// Holds zero and all of `values`, with a margin.
    pub fn around(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = values.fold((0.0, 0.0), |(low, high): (f64, f64), x| {
            (low.min(x), high.max(x))
        });
        let margin = if high > low { 0.1 * (high - low) } else { 1.0 };
        Self(if low < 0.0 { low - margin } else { 0.0 }, high + margin)
    }

    fn share(self, value: f64) -> f32 {
        ((value - self.0) / (self.1 - self.0)) as f32
    }

    /// The multiples of the smallest round step that cuts the span into at most `most` parts.
    pub fn ticks(self, most: usize) -> Vec<f64> {
        let (low, high) = (self.0.min(self.1), self.0.max(self.1));
        let rough = (high - low) / most as f64;
        let decade = 10f64.powf(rough.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|multiple| multiple * decade);
        let step = steps
            .into_iter()
            .find(|&step| step >= rough * 0.999)
            .unwrap_or(10.0 * decade);
        let (first, last) = (
            (low / step - 1e-9).ceil() as i64,
            (high / step + 1e-9).floor() as i64,
        );
        (first..=last)
            .take(most + 1)
            .map(|multiple| multiple as f64 * step)
            .collect()
    }

    /// Ticks for an axis that counts things.
    pub fn whole_ticks(self, most: usize) -> Vec<f64> {
        self.ticks(most.min((self.1 - self.0).abs() as usize).max(1))
    }
}

/// A round value in few characters.
pub fn label(value: f64) -> String {
    let text = significant(value, 3);
    let (digits, power) = text.split_at(text.find('e').unwrap_or(text.len()));
    let digits = if digits.contains('.') {
        digits.trim_end_matches('0').trim_end_matches('.')
    } else {
        digits
    };
    format!("{digits}{power}").replace('-', "−")
}

/// The label of one of `ticks`, in the unit that suits them all.
fn label_among(tick: f64, ticks: &[f64]) -> String {
    match ticks.last() {
        _ if tick <= 0.0 => label(tick),
        Some(1e6..1e10) => label(tick / 1e6) + "M",
        Some(1e4..1e6) => label(tick / 1e3) + "k",
        Some(1e3..1e4) => grouped(tick.round()),
        _ => label(tick),
    }
}

fn labelled(ticks: &[f64]) -> impl Iterator<Item = (f64, String)> {
    ticks.iter().map(|&tick| (tick, label_among(tick, ticks)))
}

/// An area of the picture, and the values that it shows.
#[derive(Clone, Copy)]
pub struct Axes {
    pub area: Area,
    pub x: Span,
    pub y: Span,
}

impl Axes {
    pub fn point(self, x: f64, y: f64) -> Point {
        let Area {
            left,
            width,
            height,
            ..
        } = self.area;
        (
            left + self.x.share(x) * width,
            self.area.bottom() - self.y.share(y) * height,
        )
    }

    pub fn bottom(self, scene: &mut Scene, ticks: &[f64], title: &str) {
        self.bottom_labelled(scene, labelled(ticks), title);
    }

    pub fn bottom_labelled(
        self,
        scene: &mut Scene,
        ticks: impl IntoIterator<Item = (f64, String)>,
        title: &str,
    ) {
        for (tick, label) in ticks {
            let (x, y) = self.point(tick, self.y.0);
            scene.rule((x, y), (x, y + TICK_LENGTH));
            scene.text((x, y + 14.0), label, Style::TICK.anchored(Anchor::Middle));
        }
        let middle = self.area.left + self.area.width / 2.0;
        scene.text((middle, self.area.bottom() + 34.0), title, Style::LABEL);
    }

    pub fn left(self, scene: &mut Scene, ticks: &[f64], title: &str) {
        self.left_labelled(scene, labelled(ticks), title);
    }

    pub fn left_labelled(
        self,
        scene: &mut Scene,
        ticks: impl IntoIterator<Item = (f64, String)>,
        title: &str,
    ) {
        let mut widest = 0;
        for (tick, label) in ticks {
            let (x, y) = self.point(self.x.0, tick);
            widest = widest.max(label.chars().count());
            scene.rule((x - TICK_LENGTH, y), (x, y));
            scene.text((x - 7.0, y), label, Style::TICK.anchored(Anchor::End));
        }
        let at = (
            self.area.left - 18.0 - 6.4 * widest as f32,
            self.area.top + self.area.height / 2.0,
        );
        if !title.is_empty() {
            scene.text(at, title, Style::LABEL.turned());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_inside_the_span() {
        let labels = |ticks: Vec<f64>| {
            ticks
                .iter()
                .map(|&tick| label_among(tick, &ticks))
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!(labels(Span(1.0, 0.0).ticks(5)), "0 0.2 0.4 0.6 0.8 1");
        assert_eq!(labels(Span(-0.31, 0.7).ticks(3)), "0 0.5");
        assert_eq!(labels(Span(-2e-6, 2e-6).ticks(2)), "−2e−6 0 2e−6");
        assert_eq!(labels(Span(0.0, 1e6).whole_ticks(2)), "0 0.5M 1M");
        assert_eq!(labels(Span(0.5, 2.5).whole_ticks(8)), "1 2");
    }
}
