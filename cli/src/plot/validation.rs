//! The picture of a validation: a panel for each check, and one for calibration.

use anyhow::Result;
use lrgraphon_analysis::{Record, Value};

use super::axis::{Axes, Span, label};
use super::maps::MARGIN;
use super::scene::{Anchor, Area, BLUE, Colour, INK, MUTED, Mark, ORANGE, PALE_BLUE, Scene, Style};
use super::{AXIS_ROOM, Picture, WIDTH, titled};
use lrgraphon_analysis::text::grouped;

const LINE_HEIGHT: f32 = 21.0;
const PANEL_HEIGHT: f32 = 250.0;
const GUTTER: f32 = 76.0;
const HEADING_ROOM: f32 = 44.0;
const MOST_TICKS: usize = 5;

impl Picture {
    pub fn draw_validation(&self, title: &str, subtitle: &str, result: &Record) -> Result<()> {
        let (mut scene, mut top) = (titled(title, subtitle, WIDTH), 76.0);
        for (at, sentence) in result
            .get("verdict")
            .text()
            .unwrap_or_default()
            .lines()
            .enumerate()
        {
            top += LINE_HEIGHT;
            let style = Style {
                bold: at == 0,
                size: 13.0,
                ..Style::HEADING
            };
            scene.text((MARGIN, top), sentence, style);
        }
        let panels = result.get("check_titles").texts().count() + 1;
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
        let checks = result.get("checks");
        for (at, (check, title)) in checks
            .get("check")
            .texts()
            .zip(result.get("check_titles").texts())
            .enumerate()
        {
            let objects = checks
                .get("objects")
                .array()
                .is_some_and(|all| all.integer(at) == Some(1));
            draw_comparison(
                &mut scene,
                area(at),
                result.get("ranges"),
                (&check, &title),
                objects,
            );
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

/// These `columns` of the rows of a table that have `name` under `key`.
fn rows_named<const N: usize>(
    table: &Value,
    (key, name): (&str, &str),
    columns: [&str; N],
) -> Vec<[f64; N]> {
    let rows = table
        .get(key)
        .texts()
        .enumerate()
        .filter(|(_, own)| own == name);
    let cell = |row, column| {
        table
            .get(column)
            .array()
            .map_or(f64::NAN, |all| all.number(row))
    };
    rows.map(|(row, _)| columns.map(|column| cell(row, column)))
        .collect()
}

struct DrawnRange {
    at_least: f64,
    observed: f64,
    lower: f64,
    upper: f64,
}

fn draw_comparison(
    scene: &mut Scene,
    area: Area,
    table: &Value,
    (check, title): (&str, &str),
    objects: bool,
) {
    let rows = rows_named(
        table,
        ("check", check),
        ["at_least", "observed", "lower", "upper"],
    )
    .into_iter();
    let ranges: Vec<_> = rows
        .map(|[at_least, observed, lower, upper]| DrawnRange {
            at_least,
            observed,
            lower,
            upper,
        })
        .collect();
    let values = ranges
        .iter()
        .flat_map(|range| [range.observed, range.upper]);
    let (x, tallest) = (
        Span(-0.5, ranges.len() as f64 - 0.5),
        Span::around(values).1,
    );
    let y = Span(-0.03 * tallest, tallest);
    let (axes, colour) = (Axes { area, x, y }, if objects { ORANGE } else { BLUE });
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
    scene.heading(area, capitalised(title));
    // A count has one range, which no threshold qualifies.
    if let [range @ DrawnRange { at_least: 0.0, .. }] = &ranges[..] {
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
        "shared_partners" => "share of linked pairs",
        _ => "share of linked nodes",
    };
    axes.left(scene, &y.ticks(MOST_TICKS + 1), shares);
}

fn capitalised(words: &str) -> String {
    words[..1].to_uppercase() + &words[1..]
}

fn colour_of(predictor: &str) -> Colour {
    match predictor {
        "model" => BLUE,
        "link_predictor" => INK,
        _ => MUTED,
    }
}

/// Both axes are of logarithms, so a point without any hidden edge is left out.
fn draw_calibration(scene: &mut Scene, area: Area, result: &Record) {
    let predictors: Vec<_> = result.get("scores").get("predictor").texts().collect();
    let curve = |predictor: &str| {
        let points = rows_named(
            result.get("calibration"),
            ("predictor", predictor),
            ["predicted", "observed"],
        );
        points
            .into_iter()
            .filter(|&[_, observed]| observed > 0.0)
            .map(|point| point.map(f64::log10))
    };
    let all = || {
        predictors
            .iter()
            .flat_map(|predictor| curve(predictor))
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
    for (at, predictor) in predictors.iter().enumerate().rev() {
        let colour = colour_of(predictor);
        let points = curve(predictor).map(|[x, y]| axes.point(x, y));
        scene.add(Mark::Line(points.clone().collect(), 1.2, colour));
        scene.add(Mark::Dots(points.collect(), 2.2, colour));
        let auc = result.get("scores").get("auc").numbers()[at];
        if !auc.is_nan() {
            let words = format!("{}, AUC {auc:.3}", predictor.replace('_', " "));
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
