//! The leading components along the order of the nodes, one strip each.

use anyhow::Result;
use lrgraphon_analysis::Value;
use lrgraphon_core::{Graphon, Kind, Model};

use super::axis::{Axes, Span};
use super::margins::Margin;
use super::scene::{Anchor, Area, BLUE, Mark, PALE_BLUE, PALE_ORANGE, SHADE, Scene, Style};
use lrgraphon_analysis::text::{percent, significant};

const MOST_STRIPS: usize = 6;
/// More dots than this would only cover each other.
const MOST_DOTS: usize = 2000;
const CURVE_POINTS: usize = 1000;
const GAP: f32 = 12.0;
/// Between the strips of the rows and those of the columns.
const GUTTER: f32 = 48.0;

pub fn draw(
    scene: &mut Scene,
    area: Area,
    model: &Model,
    graphon: &Graphon,
    (band, level): (&Value, f64),
) -> Result<()> {
    // The components of a bipartite model come in pairs that differ only in signs.
    let is_paired = matches!(model.kind(), Kind::Bipartite(_));
    let values = model.eigenvalues();
    let distinct = (0..values.len()).filter(|&k| !is_paired || values[k] > 0.0);
    let (count, shown) = (distinct.clone().count(), distinct.take(MOST_STRIPS));
    let shown: Vec<_> = shown.collect();
    let heading = match (is_paired, shown.len()) {
        (false, all) if all == count => "Components".into(),
        (true, all) if all == count => "Pairs of components".into(),
        (false, some) => format!("Components 1 to {some} of {count}"),
        (true, some) => format!("Pairs of components, {some} of {count}"),
    };
    scene.heading(area, heading);
    let shade = (!band.is_none()).then(|| format!(", in its {} band", percent(level)));
    scene.text(
        (area.right(), area.top - 15.0),
        format!(
            "dots for nodes, a line for the graphon{}",
            shade.unwrap_or_default()
        ),
        Style::TICK.anchored(Anchor::End),
    );

    let sides = if model.kind() == Kind::Undirected {
        1
    } else {
        2
    };
    let width = ((area.width + GUTTER) / sides as f32 - GUTTER).round();
    let height = (area.height + GAP) / shown.len() as f32 - GAP;
    for (side, margin) in Margin::both(model).iter().enumerate().take(sides) {
        let curves = curves(graphon, side, values.len())?;
        for (place, &k) in shown.iter().enumerate() {
            let left = area.left + side as f32 * (width + GUTTER);
            let top = (area.top + place as f32 * (height + GAP)).round();
            let strip = Area::new(left, top, width, height.round());
            let axes = draw_strip(scene, strip, margin, &curves, band, k);
            if side + 1 == sides {
                draw_key(scene, strip, k, values[k]);
            }
            if place + 1 == shown.len() {
                axes.bottom(scene, &axes.x.whole_ticks(8 / sides), &margin.label());
            }
        }
    }
    Ok(())
}

fn position(point: usize) -> f64 {
    point as f64 / (CURVE_POINTS - 1) as f64
}

/// A row of the graphon's components at each point, along its rows or its columns.
fn curves(graphon: &Graphon, side: usize, rank: usize) -> Result<Vec<f64>> {
    let mut curves = vec![0.0; rank * CURVE_POINTS];
    for (point, row) in curves.chunks_exact_mut(rank).enumerate() {
        match side {
            0 => graphon.components(position(point), row)?,
            _ => graphon.column_components(position(point), row)?,
        }
    }
    Ok(curves)
}

fn draw_strip(
    scene: &mut Scene,
    strip: Area,
    margin: &Margin,
    curves: &[f64],
    band: &Value,
    k: usize,
) -> Axes {
    let (nodes, rank) = (margin.len(), curves.len() / CURVE_POINTS);
    let dots = nodes.min(MOST_DOTS);
    let places = (0..dots).map(|dot| dot * (nodes - 1) / (dots - 1).max(1));
    let value = |place: usize| margin.components[margin.node_at(place) * rank + k];
    let curve = curves[k..].iter().step_by(rank).copied();
    let x = Span(0.0, nodes as f64);
    let y = Span::around(places.clone().map(value).chain(curve.clone()));
    let axes = Axes { area: strip, x, y };
    if !band.is_none() {
        // A wide band is cut off at the strip's edge, so that it cannot flatten the curve.
        let corner = |(u, row): (&f64, &[f64])| axes.point(u * x.1, row[k].clamp(y.0, y.1));
        let [upper, lower] = ["upper", "lower"].map(|end| {
            let (position, rows) = (band.get("position").numbers(), band.get(end).numbers());
            position
                .iter()
                .zip(rows.chunks(rows.len() / position.len()))
        });
        scene.add(Mark::Shape(
            upper.chain(lower.rev()).map(corner).collect(),
            PALE_ORANGE,
        ));
    }
    let zero = vec![axes.point(x.0, 0.0), axes.point(x.1, 0.0)];
    scene.add(Mark::Line(zero, 1.5, SHADE));
    let knot = |place: usize| (place + 1) as f64 / (x.1 + 1.0) * x.1;
    let centres = places.map(|place| axes.point(knot(place), value(place)));
    let radius = if dots > 300 { 1.6 } else { 2.6 };
    scene.add(Mark::Dots(centres.collect(), radius, PALE_BLUE));
    let line = curve
        .enumerate()
        .map(|(point, value)| axes.point(position(point) * x.1, value));
    scene.add(Mark::Line(line.collect(), 1.3, BLUE));
    scene.frame(strip);
    let fewest = (strip.height as usize / 18).clamp(2, 6);
    let ticks = (fewest..8)
        .map(|most| y.ticks(most))
        .find(|ticks| ticks.len() > 1);
    axes.left(scene, &ticks.unwrap_or_default(), "");
    axes
}

/// The component's number and eigenvalue, to the right of its strip.
fn draw_key(scene: &mut Scene, strip: Area, k: usize, eigenvalue: f64) {
    let (right, middle) = (strip.right() + 9.0, strip.top + strip.height / 2.0);
    let eigenvalue = significant(eigenvalue, 3).replace('-', "−");
    let bold = Style {
        size: 12.0,
        ..Style::HEADING
    };
    scene.text((right, middle - 8.0), (k + 1).to_string(), bold);
    scene.text(
        (right, middle + 8.0),
        format!("λ = {eigenvalue}"),
        Style::TICK,
    );
}
