//! Colours for probabilities, on a scale that suits the network.

use lrgraphon_core::ColourScale;

use super::axis::{Span, label};
use super::scene::{Area, Colour, Mark, Scene, Style};

const UNOBSERVED: Colour = Colour {
    r: 190,
    g: 190,
    b: 190,
};

pub struct Scale(ColourScale);

impl Scale {
    pub fn suiting(values: &[f64]) -> Self {
        Self(ColourScale::suiting(values))
    }

    pub fn colour(&self, value: f64) -> Colour {
        match value.is_nan() {
            true => UNOBSERVED,
            false => colour_of(self.0.shade(value)),
        }
    }

    fn words(&self) -> &'static str {
        match self.0.root {
            1 => "",
            2 => ", square-root scale",
            3 => ", cube-root scale",
            _ => ", fourth-root scale",
        }
    }

    /// Draws the colour bar. `largest` is the greatest value that the colours stand for.
    pub fn draw(&self, scene: &mut Scene, area: Area, largest: f64) {
        let colours = (0..=255)
            .rev()
            .map(|step| colour_of(f64::from(step) / 255.0));
        scene.add(Mark::Cells(area, colours.collect(), 1));
        scene.frame(area);
        let y_of = |value: f64| area.bottom() - self.0.shade(value) as f32 * area.height;
        let mut last = f32::MIN;
        for tick in self.ticks() {
            let y = y_of(tick);
            if y - last > 24.0 && (tick == 0.0 || area.bottom() - y > 24.0) {
                let beyond = if tick == self.0.top && largest > tick {
                    "≥ "
                } else {
                    ""
                };
                scene.rule((area.right(), y), (area.right() + 4.0, y));
                scene.text(
                    (area.right() + 7.0, y),
                    format!("{beyond}{}", label(tick)),
                    Style::TICK,
                );
                last = y;
            }
        }
        let at = (area.right() + 70.0, area.top + area.height / 2.0);
        scene.text(
            at,
            format!("probability{}", self.words()),
            Style::LABEL.turned(),
        );
    }

    /// Candidates from the top down; crowded ones are passed over.
    fn ticks(&self) -> Vec<f64> {
        let mut ticks = vec![self.0.top, 0.0];
        if self.0.root == 1 {
            ticks.extend(Span(0.0, self.0.top).ticks(6));
        } else {
            let decades = (0..5).map(|down| decade(self.0.top) / 10f64.powi(down));
            ticks.extend(decades.flat_map(|decade| [5.0 * decade, 2.0 * decade, decade]));
        }
        ticks.retain(|&tick| tick <= self.0.top);
        ticks.sort_unstable_by(|a, b| b.total_cmp(a));
        ticks
    }
}

fn colour_of(shade: f64) -> Colour {
    colorous::YELLOW_GREEN_BLUE.eval_continuous(shade)
}

fn decade(value: f64) -> f64 {
    10f64.powf(value.log10().floor())
}
