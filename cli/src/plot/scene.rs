//! A picture as a list of marks, which both file formats draw. The origin is at the top left.

pub use colorous::Color as Colour;

pub type Point = (f32, f32);

const fn rgb(hex: u32) -> Colour {
    let [_, r, g, b] = hex.to_be_bytes();
    Colour { r, g, b }
}

pub const PAPER: Colour = rgb(0xffffff);
pub const INK: Colour = rgb(0x1f2430);
pub const MUTED: Colour = rgb(0x5c6370);
pub const RULE: Colour = rgb(0xb4bac4);
pub const SHADE: Colour = rgb(0xeceef2);
pub const BLUE: Colour = rgb(0x1d4f9c);
pub const PALE_BLUE: Colour = rgb(0x86bfdc);
pub const PALE_ORANGE: Colour = rgb(0xf8d9b8);
pub const ORANGE: Colour = rgb(0xd9701a);

#[derive(Clone, Copy)]
pub struct Area {
    pub left: f32,
    pub top: f32,
    pub width: f32,
    pub height: f32,
}

impl Area {
    pub fn new(left: f32, top: f32, width: f32, height: f32) -> Self {
        Self {
            left,
            top,
            width,
            height,
        }
    }

    pub fn right(self) -> f32 {
        self.left + self.width
    }

    pub fn bottom(self) -> f32 {
        self.top + self.height
    }
}

/// Which part of a text stands at its point.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub size: f32,
    pub colour: Colour,
    pub anchor: Anchor,
    pub bold: bool,
    /// Whether the text reads from the bottom up.
    pub turned: bool,
}

impl Style {
    pub const TICK: Self = Self {
        size: 11.0,
        colour: MUTED,
        anchor: Anchor::Start,
        bold: false,
        turned: false,
    };
    pub const LABEL: Self = Self {
        size: 12.0,
        anchor: Anchor::Middle,
        ..Self::TICK
    };
    pub const SUBTITLE: Self = Self {
        size: 14.0,
        ..Self::TICK
    };
    pub const HEADING: Self = Self {
        size: 14.0,
        colour: INK,
        bold: true,
        ..Self::TICK
    };
    pub const TITLE: Self = Self {
        size: 21.0,
        ..Self::HEADING
    };

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn turned(self) -> Self {
        Self {
            turned: true,
            ..self
        }
    }

    /// From the middle of a digit down to its baseline.
    pub fn drop(self) -> f32 {
        0.36 * self.size
    }
}

pub enum Mark {
    Fill(Area, Colour),
    /// The corners of a filled polygon.
    Shape(Vec<Point>, Colour),
    /// Points, width and colour.
    Line(Vec<Point>, f32, Colour),
    /// Centres, radius and colour.
    Dots(Vec<Point>, f32, Colour),
    /// A text whose digits are centred, in height, on the point.
    Text(Point, String, Style),
    /// A grid of colours by row, and its number of columns.
    Cells(Area, Vec<Colour>, usize),
}

pub struct Scene {
    pub title: String,
    pub width: f32,
    pub height: f32,
    pub marks: Vec<Mark>,
}

impl Scene {
    pub fn add(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    pub fn text(&mut self, at: Point, text: impl Into<String>, style: Style) {
        self.add(Mark::Text(at, text.into(), style));
    }

    pub fn rule(&mut self, from: Point, to: Point) {
        self.add(Mark::Line(vec![from, to], 1.0, RULE));
    }

    pub fn frame(&mut self, area: Area) {
        let (left, top, right, bottom) = (area.left, area.top, area.right(), area.bottom());
        let corners = vec![
            (left, top),
            (right, top),
            (right, bottom),
            (left, bottom),
            (left, top),
        ];
        self.add(Mark::Line(corners, 1.0, RULE));
    }

    pub fn heading(&mut self, area: Area, text: impl Into<String>) {
        self.text((area.left, area.top - 16.0), text, Style::HEADING);
    }
}
