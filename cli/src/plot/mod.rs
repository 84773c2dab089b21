//! The picture of a fit. Its size and the work of drawing it do not grow with the network.

mod axis;
mod colouring;
mod communities;
mod components;
mod font;
mod maps;
mod margins;
mod raster;
mod scale;
mod scene;
mod spectrum;
mod svg;
mod validation;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use lrgraphon_analysis::text::printable;
use lrgraphon_analysis::{Input, Job, Saved, Session, Value};
use lrgraphon_core::{Graphon, IntervalOptions, Model};

use crate::output::Destination;
pub use colouring::Colouring;
use maps::{MARGIN, Map, Sides, shortened};
pub use margins::Margin;
use scale::Scale;
use scene::{Area, Scene, Style};

pub const BAND_POINTS: usize = 201;
const WIDTH: f32 = 1200.0;
const MAPS_TOP: f32 = 118.0;
const LOWER_HEIGHT: f32 = 312.0;
const AXIS_ROOM: f32 = 58.0;
/// The most cells along the side of a map.
const MOST_CELLS: usize = 280;
/// The most nodes that a map has room to name.
const MOST_NAMES: usize = 40;

/// What a picture shows.
pub struct Subject<'a> {
    pub title: &'a str,
    pub subtitle: String,
    pub input: &'a Input<'a>,
    pub saved: &'a Saved<'a>,
    pub session: &'a Session<'a>,
    /// The true probability for two nodes, where it is known.
    pub truth: Option<&'a dyn Fn(usize, usize) -> f64>,
}

impl<'a> Subject<'a> {
    /// The network and the model of a job, under the network's size and a `headline`.
    pub fn of(job: &'a Job, headline: &str) -> Result<Self> {
        let input = job.input()?;
        Ok(Self {
            title: &input.account.title,
            subtitle: format!("{}  ·  {headline}", input.size()),
            input,
            saved: job.model()?,
            session: job.session,
            truth: None,
        })
    }
}

/// A picture file that can be written.
pub struct Picture {
    pub destination: Destination,
    is_svg: bool,
}

impl Picture {
    pub fn new(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if extension != "png" && extension != "svg" {
            bail!(
                "cannot draw {}: a picture's name must end in .png or .svg",
                path.display()
            );
        }
        Ok(Self {
            destination: Destination::new(path)?,
            is_svg: extension == "svg",
        })
    }

    /// The picture that a flag asks for, if it does.
    pub fn of(path: &Option<PathBuf>) -> Result<Option<Self>> {
        path.as_deref().map(Self::new).transpose()
    }

    pub fn destination(picture: &Option<Self>) -> Option<&Destination> {
        picture.as_ref().map(|picture| &picture.destination)
    }

    /// The picture of a fit, with the default band if it has one.
    pub fn draw_fit(&self, subject: &Subject) -> Result<()> {
        self.draw_fit_with(
            subject,
            &subject.saved.band(BAND_POINTS, subject.session)?,
            IntervalOptions::default().level,
        )
    }

    pub fn draw_fit_with(&self, subject: &Subject, band: &Value, level: f64) -> Result<()> {
        let (model, session) = (&subject.saved.model()?, subject.session);
        let margins = Margin::both(model);
        let names = margins.map(|margin| self.names(subject, &margin));
        let sides = Sides::Nodes([0, 1].map(|side| (margins[side], names[side].as_deref())));
        let [rows, columns] = margins.map(|margin| margin.len().clamp(1, MOST_CELLS));
        let fitted = session.heat_map(model, None, [rows, columns])?;
        let scale = Scale::suiting(&fitted);

        let mut memory = None;
        let graphon = session.graphon(model, &mut memory)?;
        let mut maps = vec![
            observed_map(subject, model, sides)?,
            Map {
                title: "Fitted probabilities",
                sides,
                cells: fitted,
                columns,
            },
            graphon_map(&graphon, session)?,
        ];
        if let Some(truth) = subject.truth {
            let node =
                |cell: usize| margins[0].node_at((2 * cell + 1) * model.nodes() / (2 * rows));
            let cells = (0..rows * rows).map(|cell| truth(node(cell / rows), node(cell % rows)));
            maps.insert(
                0,
                Map {
                    title: "True probabilities",
                    sides,
                    cells: cells.collect(),
                    columns,
                },
            );
        }

        let mut scene = titled(subject.title, &subject.subtitle, WIDTH);
        let below = maps::draw(&mut scene, &maps, &scale, MAPS_TOP);
        scene.height = below + AXIS_ROOM + if names[1].is_some() { 22.0 } else { 0.0 };
        if model.rank() > 0 {
            let top = scene.height + 42.0;
            components::draw(
                &mut scene,
                Area::new(MARGIN, top, 590.0, LOWER_HEIGHT),
                model,
                &graphon,
                (band, level),
            )?;
            spectrum::draw(
                &mut scene,
                Area::new(840.0, top, 326.0, LOWER_HEIGHT),
                subject.saved,
            );
            scene.height = top + LOWER_HEIGHT + AXIS_ROOM;
        }
        self.save(&scene)
    }

    pub fn draw_graphon(
        &self,
        title: &str,
        subtitle: &str,
        graphon: &Graphon,
        session: &Session,
    ) -> Result<()> {
        let map = graphon_map(graphon, session)?;
        let scale = Scale::suiting(&map.cells);
        let mut scene = titled(title, subtitle, 762.0);
        scene.height = maps::draw(&mut scene, &[map], &scale, MAPS_TOP) + AXIS_ROOM;
        self.save(&scene)
    }

    /// The names in the model's order, if there is room for them and they can be drawn.
    fn names(&self, subject: &Subject, margin: &Margin) -> Option<Vec<String>> {
        let name = |place| printable(&subject.input.nodes.name(margin.node_at(place)));
        let names =
            (margin.len() <= MOST_NAMES).then(|| (0..margin.len()).map(name).collect::<Vec<_>>());
        names.filter(|names| self.is_svg || names.iter().all(|name| font::can_draw(name)))
    }

    fn save(&self, scene: &Scene) -> Result<()> {
        self.destination.write(|sink| {
            if self.is_svg {
                svg::write(scene, sink)
            } else {
                raster::write(scene, sink)
            }
        })
    }
}

fn titled(title: &str, subtitle: &str, width: f32) -> Scene {
    let mut scene = Scene {
        title: title.into(),
        width,
        height: 0.0,
        marks: Vec::new(),
    };
    scene.text(
        (MARGIN, 36.0),
        shortened(title, width as usize / 17),
        Style::TITLE,
    );
    scene.text((MARGIN, 63.0), subtitle, Style::SUBTITLE);
    scene
}

fn graphon_map(graphon: &Graphon, session: &Session) -> Result<Map<'static>> {
    let mut cells = vec![0.0; MOST_CELLS * MOST_CELLS];
    graphon.grid(MOST_CELLS, &mut cells, &session.context())?;
    Ok(Map {
        title: "Graphon f(u, v)",
        sides: Sides::Unit,
        cells,
        columns: MOST_CELLS,
    })
}

/// A cell for each pair if there is room, or else cells large enough to hold a few edges each.
fn observed_map<'a>(subject: &Subject, model: &Model, sides: Sides<'a>) -> Result<Map<'a>> {
    let network = &subject.input.network;
    let [rows, columns] = model.dimensions().map(|nodes| match nodes {
        ..=MOST_CELLS => nodes.max(1),
        _ => (network.edges() / 2).isqrt().clamp(20, MOST_CELLS / 2),
    });
    let cells = subject
        .session
        .heat_map(model, Some(subject.input), [rows, columns])?;
    let title = match (
        network.observations().len(),
        cells.iter().any(|cell| cell.is_nan()),
    ) {
        (1, false) => "Observed network",
        (1, true) => "Observed (grey: unobserved)",
        (_, false) => "Mean of the networks",
        (_, true) => "Mean (grey: unobserved)",
    };
    Ok(Map {
        title,
        sides,
        cells,
        columns,
    })
}
