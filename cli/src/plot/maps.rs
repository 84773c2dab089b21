//! A row of heat maps that share a colour bar.

use super::axis::{Axes, Span};
use super::margins::Margin;
use super::scale::Scale;
use super::scene::{Anchor, Area, Mark, Scene, Style};

/// Room on the left of each map, for its axis.
pub const MARGIN: f32 = 76.0;
/// Room on the right of the last map.
const BAR_ROOM: f32 = 126.0;
const LONGEST_NAME: usize = 12;

/// What runs along both sides of a map.
#[derive(Clone, Copy)]
pub enum Sides<'a> {
    /// The nodes of the rows and of the columns, each with their names if they are few.
    Nodes([(Margin<'a>, Option<&'a [String]>); 2]),
    /// The graphon's unit interval.
    Unit,
}

pub struct Map<'a> {
    pub title: &'static str,
    pub sides: Sides<'a>,
    /// Probabilities by row, NaN where nothing was observed. They are stretched to a square.
    pub cells: Vec<f64>,
    pub columns: usize,
}

/// Where so many maps stand in a scene of this width.
pub fn areas(width: f32, maps: usize, top: f32) -> Vec<Area> {
    let pitch = ((width - BAR_ROOM) / maps as f32).floor();
    let area = |place| {
        Area::new(
            MARGIN + place as f32 * pitch,
            top,
            pitch - MARGIN,
            pitch - MARGIN,
        )
    };
    (0..maps).map(area).collect()
}

/// Draws the maps across the scene from `top`, and returns the height of their lower edge.
pub fn draw(scene: &mut Scene, maps: &[Map], scale: &Scale, top: f32) -> f32 {
    let areas = areas(scene.width, maps.len(), top);
    for (map, &area) in maps.iter().zip(&areas) {
        let colours = map.cells.iter().map(|&value| scale.colour(value));
        scene.add(Mark::Cells(area, colours.collect(), map.columns));
        scene.frame(area);
        scene.heading(area, map.title);
        draw_sides(scene, area, map.sides);
    }
    let largest = maps
        .iter()
        .flat_map(|map| &map.cells)
        .fold(0.0, |largest: f64, &value| largest.max(value));
    let last = areas[maps.len() - 1];
    scale.draw(
        scene,
        Area::new(last.right() + 22.0, top, 14.0, last.height),
        largest,
    );
    last.bottom()
}

fn draw_sides(scene: &mut Scene, area: Area, sides: Sides) {
    let Sides::Nodes([(rows, row_names), (columns, column_names)]) = sides else {
        let (x, y) = (Span(0.0, 1.0), Span(1.0, 0.0));
        let axes = Axes { area, x, y };
        axes.bottom(scene, &x.ticks(5), "v");
        return axes.left(scene, &x.ticks(5), "u");
    };
    let [down, x] = [rows, columns].map(|margin| Span(0.0, margin.len().max(1) as f64));
    let y = Span(down.1, 0.0);
    let axes = Axes { area, x, y };
    match column_names {
        Some(names) => draw_names(scene, area, names, true),
        None => axes.bottom(scene, &x.whole_ticks(5), &columns.label()),
    }
    match row_names {
        Some(names) => draw_names(scene, area, names, false),
        None => axes.left(scene, &down.whole_ticks(5), rows.noun),
    }
}

fn draw_names(scene: &mut Scene, area: Area, names: &[String], are_columns: bool) {
    let pitch = area.width / names.len() as f32;
    let style = Style {
        size: pitch.min(9.0),
        ..Style::TICK.anchored(Anchor::End)
    };
    for (place, name) in names.iter().enumerate() {
        let name = shortened(name, LONGEST_NAME);
        let along = (place as f32 + 0.5) * pitch;
        if are_columns {
            scene.text(
                (area.left + along, area.bottom() + 4.0),
                name,
                style.turned(),
            );
        } else {
            scene.text((area.left - 4.0, area.top + along), name, style);
        }
    }
}

pub fn shortened(text: &str, longest: usize) -> String {
    match text.chars().nth(longest) {
        Some(_) => text.chars().take(longest - 1).chain(['…']).collect(),
        None => text.into(),
    }
}
