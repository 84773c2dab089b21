//! The pointwise band around a fit's components.

use anyhow::Result;
use lrgraphon_core::{Fit, IntervalOptions, Kind, Model, Network};
use serde::Serialize;

use crate::engine::Engine;

const POINTS: usize = 201;

/// The tables have a row of components for each position.
#[derive(Serialize)]
pub struct Band {
    #[serde(skip)]
    pub level: f64,
    pub position: Vec<f64>,
    pub components: Vec<Vec<f64>>,
    pub lower: Vec<Vec<f64>>,
    pub upper: Vec<Vec<f64>>,
}

/// The `asked` options, with what they need to know of a fit.
pub fn interval_options(
    mut asked: IntervalOptions,
    network: &Network,
    fit: &Fit,
) -> IntervalOptions {
    asked.warnings = fit.report.warnings;
    asked.networks = network.observations().len() as u64;
    asked.unobserved = network.unobserved_pairs();
    asked
}

impl Band {
    /// The band, if the model is undirected and one component orders its nodes.
    pub fn of(fit: &Fit, options: &IntervalOptions, engine: &Engine) -> Result<Option<Self>> {
        let (model, rank) = (&fit.model, fit.model.rank());
        if fit.report.reference.is_none() || model.kind() != Kind::Undirected {
            return Ok(None);
        }
        let position: Vec<_> = (0..POINTS)
            .map(|k| k as f64 / (POINTS - 1) as f64)
            .collect();
        let mut bounds = vec![[0.0; 2]; POINTS * rank];
        let mut memory = engine
            .memory(|threads| Model::component_band_workspace(model.nodes(), rank, threads))?;
        engine.run("bounding components", &mut memory, |ctx, ws| {
            model.component_band(&position, options, &mut bounds, ctx, ws)
        })?;
        let (mut memory, mut components) = (None, vec![vec![0.0; rank]; POINTS]);
        let graphon = engine.graphon(model, &mut memory)?;
        for (row, &u) in components.iter_mut().zip(&position) {
            graphon.components(u, row)?;
        }
        let [lower, upper] = [0, 1].map(|end| {
            let rows = bounds.chunks(rank);
            rows.map(|row| row.iter().map(|range| range[end]).collect())
                .collect()
        });
        Ok(Some(Self {
            level: options.level,
            position,
            components,
            lower,
            upper,
        }))
    }
}
