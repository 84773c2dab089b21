//! The picture of a validation: a panel for each check, and one for calibration.

use anyhow::Result;
use lrgraphon_core::{Check, Comparison, DrawnRange, Predictor, Validation};

use super::axis::{Axes, Span, label};
use super::maps::MARGIN;
use super::scene::{Anchor, Area, BLUE, Colour, INK, MUTED, Mark, ORANGE, PALE_BLUE, Scene, Style};
use super::{AXIS_ROOM, Picture, WIDTH, titled};
use crate::output::text::{grouped, in_words};

const LINE_HEIGHT: f32 = 21.0;
const PANEL_HEIGHT: f32 = 250.0;
const GUTTER: f32 = 76.0;
const HEADING_ROOM: f32 = 44.0;
const MOST_TICKS: usize = 5;

impl Picture {
    pub fn draw_validation(&self, title: &str, subtitle: &str, result: &Validation) -> Result<()> {
        let (mut scene, mut top) = (titled(title, subtitle, WIDTH), 76.0);
        for (at, sentence) in result.to_string().lines().enumerate() {
            top += LINE_HEIGHT;
            let style = Style {
                bold: at == 0,
                size: 13.0,
                ..Style::HEADING
            };
            scene.text((MARGIN, top), sentence, style);
        }
        let panels = result.comparisons().count() + 1;
        let columns = if panels > 4 {
            panels.div_ceil(2)
        } else {
            panels
        };
        let step = (WIDTH - MARGIN - 34.0 + GUTTER) / columns as f32;
        let area = |at: usize| {
            let above = (at / columns) as f32 * (HEADING_ROOM + PANEL_HEIGHT + AXIS_ROOM);
            let left = (MARGIN + (at % columns) as f32 * step).round();
            let top = top + LINE_HEIGHT + HEADING_ROOM + above;
            Area::new(left, top, (step - GUTTER).round(), PANEL_HEIGHT)
        };
        for (at, one) in result.comparisons().enumerate() {
            draw_comparison(&mut scene, area(at), one);
        }
        draw_calibration(&mut scene, area(panels - 1), result);
        let foot = area(panels - 1).bottom() + AXIS_ROOM + 8.0;
        let key = "Dots are the network's values, orange where the check objects. \
                   Pale bars span the networks drawn from the model.";
        scene.text((MARGIN, foot), key, Style::LABEL.anchored(Anchor::Start));
        scene.height = foot + 24.0;
        self.save(&scene)
    }
}

fn draw_comparison(scene: &mut Scene, area: Area, one: Comparison) {
    let (check, ranges): (_, Vec<_>) = (one.check(), one.ranges().collect());
    let values = ranges
        .iter()
        .flat_map(|range| [range.observed, range.upper]);
    let (x, tallest) = (
        Span(-0.5, ranges.len() as f64 - 0.5),
        Span::around(values).1,
    );
    let y = Span(-0.03 * tallest, tallest);
    let (axes, colour) = (
        Axes { area, x, y },
        if one.objects() { ORANGE } else { BLUE },
    );
    let width = (0.8 * area.width / ranges.len() as f32).min(44.0);
    for (at, range) in ranges.iter().enumerate() {
        let ((middle, top), (_, bottom)) = (
            axes.point(at as f64, range.upper),
            axes.point(0.0, range.lower),
        );
        // A range of one value still shows.
        let bar = Area::new(middle - width / 2.0, top - 1.0, width, bottom - top + 2.0);
        scene.add(Mark::Fill(bar, PALE_BLUE));
    }
    let dots = ranges
        .iter()
        .enumerate()
        .map(|(at, range)| axes.point(at as f64, range.observed));
    scene.frame(area);
    scene.heading(area, capitalised(check.words()));
    if let (true, [range]) = (check.is_count(), &ranges[..]) {
        scene.add(Mark::Dots(dots.collect(), 6.0, colour));
        let DrawnRange {
            observed,
            lower,
            upper,
            ..
        } = *range;
        let [observed, lower, upper] = [observed, lower, upper].map(grouped);
        let words = format!("{observed}; draws {lower} to {upper}");
        axes.bottom_labelled(scene, [], &words);
        axes.left(scene, &y.whole_ticks(MOST_TICKS + 1), "");
        return;
    }
    scene.add(Mark::Line(dots.clone().collect(), 1.2, colour));
    scene.add(Mark::Dots(dots.collect(), 2.6, colour));
    let marked = ranges
        .iter()
        .enumerate()
        .step_by(ranges.len().div_ceil(MOST_TICKS + 1));
    let ticks = marked.map(|(at, range)| (at as f64, grouped(range.at_least)));
    axes.bottom_labelled(scene, ticks, "this many or more");
    let shares = match check {
        Check::SharedPartners => "share of linked pairs",
        _ => "share of linked nodes",
    };
    axes.left(scene, &y.ticks(MOST_TICKS + 1), shares);
}

fn capitalised(words: &str) -> String {
    words[..1].to_uppercase() + &words[1..]
}

fn colour_of(predictor: Predictor) -> Colour {
    match predictor {
        Predictor::Model => BLUE,
        Predictor::Links => INK,
        _ => MUTED,
    }
}

/// Both axes are of logarithms, so a point without any hidden edge is left out.
fn draw_calibration(scene: &mut Scene, area: Area, result: &Validation) {
    let curve = |predictor| {
        let points = result
            .calibration(predictor)
            .filter(|point| point.observed > 0.0);
        points.map(|point| [point.predicted, point.observed].map(f64::log10))
    };
    let all = || {
        Predictor::ALL
            .iter()
            .flat_map(|&predictor| curve(predictor))
            .flatten()
    };
    let low = all().fold(-1.0, f64::min).floor();
    let span = Span(low, all().fold(low + 1.0, f64::max).ceil());
    let axes = Axes {
        area,
        x: span,
        y: span,
    };
    scene.rule(axes.point(span.0, span.0), axes.point(span.1, span.1));
    for (at, &predictor) in Predictor::ALL.iter().enumerate().rev() {
        let colour = colour_of(predictor);
        let points = curve(predictor).map(|[x, y]| axes.point(x, y));
        scene.add(Mark::Line(points.clone().collect(), 1.2, colour));
        scene.add(Mark::Dots(points.collect(), 2.2, colour));
        if let Some(score) = result.score(predictor) {
            let words = format!("{}, AUC {:.3}", in_words(predictor.name()), score.auc);
            let at = (area.left + 8.0, area.top + 13.0 + 15.0 * at as f32);
            scene.text(
                at,
                words,
                Style {
                    colour,
                    ..Style::TICK
                },
            );
        }
    }
    scene.frame(area);
    scene.heading(area, "Calibration");
    let powers = span.whole_ticks(4);
    let ticks = || {
        powers
            .iter()
            .map(|&power| (power, label(10f64.powf(power))))
    };
    axes.bottom_labelled(scene, ticks(), "probability of a hidden edge");
    axes.left_labelled(scene, ticks(), "share that were hidden edges");
}
