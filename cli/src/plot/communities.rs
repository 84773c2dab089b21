//! The picture of a network's communities.

use anyhow::Result;
use lrgraphon_analysis::{Record, collected};
use lrgraphon_core::Kind;

use super::colouring::Colouring;
use super::maps::{self, MARGIN, Map, Sides};
use super::margins::Margin;
use super::scale::Scale;
use super::scene::{Area, Mark, ORANGE, Scene};
use super::{AXIS_ROOM, MAPS_TOP, MOST_CELLS, Picture, Subject, WIDTH, observed_map, titled};

/// The thickness of the strips of colour beside a map, and their distance from it.
const STRIP: (f32, f32) = (9.0, 2.0);
/// The most nodes that a strip shows.
const MOST_STRIPES: usize = 1000;

impl Picture {
    pub fn draw_communities(
        &self,
        subject: &Subject,
        found: &Record,
        colouring: Option<&Colouring>,
    ) -> Result<()> {
        let (mut order, labels) = (
            collected(found.get("order").indices().iter().copied())?,
            found.get("community").indices(),
        );
        if let Some(colouring) = colouring {
            order.sort_by_key(|&node| (labels[node as usize], colouring.rank(node as usize)));
        }
        let mut model = subject.saved.model()?.with_order(&order)?;
        if model.kind() == Kind::Directed {
            model = model.with_receiving_order(&order)?;
        }
        let margins = Margin::both(&model).map(Margin::by_community);
        let names = margins.map(|margin| self.names(subject, &margin));
        let sides = Sides::Nodes([0, 1].map(|side| (margins[side], names[side].as_deref())));
        let blocks = block_map(found, margins, sides);
        let scale = Scale::suiting(&blocks.cells);
        let maps = [observed_map(subject, &model, sides)?, blocks];

        let mut scene = titled(subject.title, &subject.subtitle, WIDTH);
        let below = maps::draw(&mut scene, &maps, &scale, MAPS_TOP);
        for area in maps::areas(WIDTH, maps.len(), MAPS_TOP) {
            draw_borders(&mut scene, area, found, margins);
            if let Some(colouring) = colouring {
                draw_strips(&mut scene, area, colouring, margins);
            }
        }
        scene.height = below + AXIS_ROOM + if names[1].is_some() { 22.0 } else { 0.0 };
        if let Some(colouring) = colouring {
            let corner = (MARGIN, scene.height + 8.0);
            scene.height = colouring.draw_key(&mut scene, corner, self.is_svg) + 26.0;
        }
        self.save(&scene)
    }
}

/// The nodes in the middle of each of at most so many equal runs.
fn evenly<'a>(
    margin: &'a Margin,
    most: usize,
) -> impl ExactSizeIterator<Item = usize> + Clone + 'a {
    let runs = margin.len().min(most);
    (0..runs).map(move |run| margin.node_at((2 * run + 1) * margin.len() / (2 * runs)))
}

fn block_map<'a>(found: &Record, margins: [Margin; 2], sides: Sides<'a>) -> Map<'a> {
    let (of_node, chances) = (
        found.get("community").indices(),
        found.get("link_probabilities").numbers(),
    );
    let count = chances.len().isqrt();
    let labels = |side| evenly(&margins[side], 2 * MOST_CELLS).map(|node| of_node[node] as usize);
    let row = |own| labels(1).map(move |other| chances[own * count + other]);
    let mut cells: Vec<_> = labels(0).flat_map(row).collect();
    let columns = if cells.is_empty() { 1 } else { labels(1).len() };
    cells.resize(cells.len().max(1), 0.0);
    Map {
        title: "Link probabilities between communities",
        sides,
        cells,
        columns,
    }
}

fn draw_borders(scene: &mut Scene, area: Area, found: &Record, margins: [Margin; 2]) {
    let width = if found.get("count").count() > Some(20) {
        0.4
    } else {
        1.0
    };
    for (side, margin) in margins.iter().enumerate() {
        let label = |place| found.get("community").indices()[margin.node_at(place)];
        for place in (1..margin.len()).filter(|&place| label(place - 1) != label(place)) {
            let share = place as f32 / margin.len() as f32;
            let (x, y) = (
                area.left + share * area.width,
                area.top + share * area.height,
            );
            let ends = match side {
                0 => vec![(area.left, y), (area.right(), y)],
                _ => vec![(x, area.top), (x, area.bottom())],
            };
            scene.add(Mark::Line(ends, width, ORANGE));
        }
    }
}

/// The rows' colours to the right of a map, and the columns' above it.
fn draw_strips(scene: &mut Scene, area: Area, colouring: &Colouring, margins: [Margin; 2]) {
    let (thickness, gap) = STRIP;
    let [rows, columns] = margins.map(|margin| {
        let nodes = evenly(&margin, MOST_STRIPES);
        nodes.map(|node| colouring.colour(node)).collect::<Vec<_>>()
    });
    if rows.is_empty() || columns.is_empty() {
        return;
    }
    let (beside, count) = (
        Area::new(area.right() + gap, area.top, thickness, area.height),
        columns.len(),
    );
    scene.add(Mark::Cells(beside, rows, 1));
    let above = Area::new(
        area.left,
        area.top - thickness + 1.0,
        area.width,
        thickness - gap,
    );
    scene.add(Mark::Cells(above, columns, count));
}
