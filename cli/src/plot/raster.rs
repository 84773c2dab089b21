//! Draws a scene as PNG.

use std::io::Write;

use anyhow::{Context, Result};
use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, PixmapMut, Stroke, Transform,
};

use super::font;
use super::scene::{Area, Colour, Mark, PAPER, Point, Scene};
use lrgraphon_analysis::filled;

/// Pixels to a unit of the scene, enough for print and dense screens.
const ZOOM: f32 = 2.0;

pub fn write(scene: &Scene, sink: &mut impl Write) -> Result<()> {
    let (width, height) = (
        (scene.width * ZOOM) as usize,
        (scene.height * ZOOM) as usize,
    );
    let mut bytes = filled(0, 4 * width * height)?;
    let mut canvas = PixmapMut::from_bytes(&mut bytes, width as u32, height as u32)
        .context("the picture is empty")?;
    let paper = Mark::Fill(Area::new(0.0, 0.0, scene.width, scene.height), PAPER);
    for mark in [&paper].into_iter().chain(&scene.marks) {
        draw(&mut canvas, mark);
    }
    // Everything is opaque, so the fourth byte of each pixel can go.
    for pixel in 0..width * height {
        bytes.copy_within(4 * pixel..4 * pixel + 3, 3 * pixel);
    }
    let mut file = Vec::new();
    write_png(&mut file, &bytes[..3 * width * height], width)?;
    Ok(sink.write_all(&file)?)
}

/// Encodes red, green and blue bytes, by row.
pub fn write_png(file: &mut Vec<u8>, pixels: &[u8], width: usize) -> Result<()> {
    let mut encoder = png::Encoder::new(file, width as u32, (pixels.len() / 3 / width) as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels)?;
    Ok(writer.finish()?)
}

/// Gives `None` for a mark without extent, which leaves no ink.
fn draw(canvas: &mut PixmapMut, mark: &Mark) -> Option<()> {
    let zoom = Transform::from_scale(ZOOM, ZOOM);
    match mark {
        Mark::Fill(area, colour) => paint_pixels(canvas, *area, |_, _| *colour),
        Mark::Shape(corners, colour) => {
            canvas.fill_path(
                &polyline(corners)?,
                &paint(*colour),
                FillRule::Winding,
                zoom,
                None,
            );
        }
        Mark::Line(points, width, colour) => {
            let stroke = Stroke {
                width: *width,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                ..Stroke::default()
            };
            canvas.stroke_path(&polyline(points)?, &paint(*colour), &stroke, zoom, None);
        }
        Mark::Dots(centres, radius, colour) => {
            for &(x, y) in centres {
                let dot = PathBuilder::from_circle(x, y, *radius)?;
                canvas.fill_path(&dot, &paint(*colour), FillRule::Winding, zoom, None);
            }
        }
        Mark::Text((x, y), text, style) => {
            let placement =
                zoom.pre_translate(*x, *y)
                    .pre_rotate(if style.turned { -90.0 } else { 0.0 });
            let outline = font::outline(text, style)?;
            canvas.fill_path(
                &outline,
                &paint(style.colour),
                FillRule::Winding,
                placement,
                None,
            );
        }
        Mark::Cells(area, colours, columns) => {
            let rows = colours.len() / columns;
            paint_pixels(canvas, *area, |across, down| {
                colours
                    [(down * rows as f32) as usize * columns + (across * *columns as f32) as usize]
            });
        }
    }
    Some(())
}

/// Colours each whole pixel of `area` by where its centre lies, from 0 to 1 across and down.
fn paint_pixels(canvas: &mut PixmapMut, area: Area, colour_at: impl Fn(f32, f32) -> Colour) {
    let pixel = |place: f32| (place * ZOOM).round() as usize;
    let (columns, rows) = (
        pixel(area.left)..pixel(area.right()),
        pixel(area.top)..pixel(area.bottom()),
    );
    let centre = |index: usize, count: usize| (index as f32 + 0.5) / count as f32;
    let stride = 4 * canvas.width() as usize;
    let lines = canvas
        .data_mut()
        .chunks_exact_mut(stride)
        .skip(rows.start)
        .take(rows.len());
    for (row, line) in lines.enumerate() {
        for (column, bytes) in line
            .chunks_exact_mut(4)
            .skip(columns.start)
            .take(columns.len())
            .enumerate()
        {
            let Colour { r, g, b } =
                colour_at(centre(column, columns.len()), centre(row, rows.len()));
            bytes.copy_from_slice(&[r, g, b, u8::MAX]);
        }
    }
}

fn polyline(points: &[Point]) -> Option<Path> {
    let mut path = PathBuilder::new();
    let (&(x, y), rest) = points.split_first()?;
    path.move_to(x, y);
    rest.iter().for_each(|&(x, y)| path.line_to(x, y));
    path.finish()
}

fn paint(colour: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(colour.r, colour.g, colour.b, u8::MAX);
    paint
}
