//! Draws a scene as SVG. Words stay text; heat maps are embedded images, so the file stays small.

use std::io::Write;

use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};

use super::raster::write_png;
use super::scene::{Anchor, Area, Mark, PAPER, Point, Scene, Style};
use lrgraphon_analysis::text::printable;

pub fn write(scene: &Scene, sink: &mut impl Write) -> Result<()> {
    let Scene { width, height, .. } = scene;
    writeln!(
        sink,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"DejaVu Sans, Verdana, sans-serif\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n<title>{}</title>",
        escaped(&scene.title)
    )?;
    writeln!(
        sink,
        "{}",
        element(&Mark::Fill(Area::new(0.0, 0.0, *width, *height), PAPER))?
    )?;
    for mark in &scene.marks {
        writeln!(sink, "{}", element(mark)?)?;
    }
    Ok(writeln!(sink, "</svg>")?)
}

fn listed(points: &[Point]) -> String {
    let points: Vec<_> = points
        .iter()
        .map(|(x, y)| format!("{x:.1},{y:.1}"))
        .collect();
    points.join(" ")
}

fn element(mark: &Mark) -> Result<String> {
    Ok(match mark {
        Mark::Fill(area, colour) => format!("<rect {} fill=\"#{colour:x}\"/>", place(area)),
        Mark::Shape(corners, colour) => format!(
            "<polygon points=\"{}\" fill=\"#{colour:x}\"/>",
            listed(corners)
        ),
        Mark::Line(points, width, colour) => {
            let paint = format!("fill=\"none\" stroke=\"#{colour:x}\" stroke-width=\"{width}\"");
            format!("<polyline points=\"{}\" {paint}/>", listed(points))
        }
        Mark::Dots(centres, radius, colour) => {
            let dots: String = centres
                .iter()
                .map(|(x, y)| format!("M{x:.1} {y:.1}h.01"))
                .collect();
            format!(
                "<path d=\"{dots}\" stroke=\"#{colour:x}\" stroke-width=\"{}\"/>",
                2.0 * radius
            )
        }
        Mark::Text(at, words, style) => text(*at, words, style),
        Mark::Cells(area, colours, columns) => {
            let pixels: Vec<u8> = colours
                .iter()
                .flat_map(|colour| colour.as_array())
                .collect();
            let mut image = Vec::new();
            write_png(&mut image, &pixels, *columns)?;
            format!(
                "<image {} preserveAspectRatio=\"none\" image-rendering=\"optimizeSpeed\" \
                 style=\"image-rendering:pixelated\" xlink:href=\"data:image/png;base64,{}\"/>",
                place(area),
                BASE64_STANDARD.encode(image)
            )
        }
    })
}

fn place(area: &Area) -> String {
    let Area {
        left,
        top,
        width,
        height,
    } = area;
    format!("x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"")
}

fn text((x, y): Point, words: &str, style: &Style) -> String {
    let anchor = match style.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let turn = if style.turned { " rotate(-90)" } else { "" };
    let weight = if style.bold {
        " font-weight=\"bold\""
    } else {
        ""
    };
    format!(
        "<text transform=\"translate({x:.1} {y:.1}){turn}\" y=\"{:.1}\" font-size=\"{:.1}\"{weight} \
         text-anchor=\"{anchor}\" fill=\"#{:x}\">{}</text>",
        style.drop(),
        style.size,
        style.colour,
        escaped(words)
    )
}

fn escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
