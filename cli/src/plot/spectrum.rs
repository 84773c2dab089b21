//! The values that decided the rank, against the size that noise would reach.

use lrgraphon_analysis::Saved;
use lrgraphon_core::Kind;

use super::axis::{Axes, Span};
use super::scene::{Anchor, Area, BLUE, MUTED, Mark, ORANGE, SHADE, Scene, Style};

pub fn draw(scene: &mut Scene, area: Area, fit: &Saved) {
    let (values, quantity) = match fit.get("spectrum").numbers() {
        [] => (with_next(fit), "eigenvalue"),
        spectrum if fit.nodes.kind() != Kind::Undirected => {
            (spectrum.to_vec(), "singular value of the scaled adjacency")
        }
        spectrum => (spectrum.to_vec(), "eigenvalue of the scaled adjacency"),
    };
    let (edges, kept) = (fit.get("noise_edge").numbers(), fit.kept_values());
    let sides: &[f64] = if values.iter().any(|&value| value < 0.0) {
        &[1.0, -1.0]
    } else {
        &[1.0]
    };
    let signed_edges = sides
        .iter()
        .flat_map(|side| edges.iter().map(move |edge| side * edge));
    let x = Span(0.5, values.len() as f64 + 0.5);
    let y = Span::around(values.iter().copied().chain(signed_edges));
    let axes = Axes { area, x, y };

    for side in sides {
        draw_noise(scene, axes, edges.iter().map(|edge| side * edge));
    }
    scene.rule(axes.point(x.0, 0.0), axes.point(x.1, 0.0));
    let radius = (0.36 * area.width / values.len() as f32).clamp(1.2, 5.0);
    for (k, &value) in values.iter().enumerate() {
        let colour = if k < kept { BLUE } else { MUTED };
        let (foot, head) = (
            axes.point(k as f64 + 1.0, 0.0),
            axes.point(k as f64 + 1.0, value),
        );
        scene.add(Mark::Line(vec![foot, head], 0.4 * radius, colour));
        scene.add(Mark::Dots(vec![head], radius, colour));
        if k >= kept {
            scene.add(Mark::Dots(vec![head], 0.65 * radius, SHADE));
        }
    }
    scene.frame(area);
    scene.heading(area, "Spectrum");
    axes.bottom(scene, &x.whole_ticks(9), "place, by size");
    axes.left(scene, &y.ticks(7), quantity);

    let key = [
        ("● kept", BLUE, true),
        ("○ left out", MUTED, values.len() > kept),
        ("— noise edge", ORANGE, !edges.is_empty()),
    ];
    let mut right = area.right();
    for (words, colour, _) in key.into_iter().rev().filter(|&(.., shown)| shown) {
        scene.text(
            (right, area.top - 15.0),
            words,
            Style {
                colour,
                ..Style::TICK.anchored(Anchor::End)
            },
        );
        right -= 12.0 + 6.0 * words.chars().count() as f32;
    }
}

/// The eigenvalues of a fit by moments, and the smallest at the next rank if that was tried.
fn with_next(fit: &Saved) -> Vec<f64> {
    let (kept, trials) = (
        fit.get("eigenvalues").numbers(),
        fit.get("rank_trials").list().iter(),
    );
    let next = trials
        .map(|trial| trial.get("eigenvalues").numbers())
        .find(|trial| trial.len() == kept.len() + 1);
    kept.iter()
        .chain(next.and_then(|trial| trial.last()))
        .copied()
        .collect()
}

/// Shades from zero to each component's edge.
fn draw_noise(scene: &mut Scene, axes: Axes, edges: impl Iterator<Item = f64>) {
    let mut outline = Vec::new();
    for (k, edge) in edges.enumerate() {
        let (left, right) = (
            axes.point(k as f64 + 0.5, edge),
            axes.point(k as f64 + 1.5, edge),
        );
        let zero = axes.point(0.0, 0.0).1;
        // A little wider than the step, so that neighbours leave no seam.
        let band = Area::new(
            left.0,
            left.1.min(zero),
            right.0 - left.0 + 0.4,
            (left.1 - zero).abs(),
        );
        scene.add(Mark::Fill(band, SHADE));
        outline.extend([left, right]);
    }
    scene.add(Mark::Line(outline, 1.5, ORANGE));
}
