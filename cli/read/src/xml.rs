//! The XML of GraphML, GEXF and OpenDocument: elements by their local names, checked for balance.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::entities::{MAX_ENTITY_BYTES, unescape};
use crate::error::{Fault, Result, printable, refuse};
use crate::{limits, memory};

pub struct Element<'a> {
    start: BytesStart<'a>,
    pub offset: usize,
    /// 1 for the root.
    depth: usize,
}

impl Element<'_> {
    /// The name without its namespace prefix.
    pub fn name(&self) -> &[u8] {
        self.start.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Result<Option<String>> {
        // The check for repeated attributes takes quadratic time.
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(error, self.offset))?;
            if attribute.key.as_ref() == name.as_bytes() {
                let mut value = String::new();
                memory::append(
                    &mut value,
                    &unescape(&String::from_utf8_lossy(&attribute.value))?,
                )?;
                return Ok(Some(value));
            }
        }
        Ok(None)
    }
}

pub struct Document<'a> {
    reader: Reader<&'a [u8]>,
    depth: usize,
}

impl<'a> Document<'a> {
    /// Opens the text and reads up to its root element.
    pub fn open(text: &'a str) -> Result<(Self, Element<'a>)> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        let mut document = Self { reader, depth: 0 };
        loop {
            if let (offset, Event::Start(start)) = document.event()? {
                return Ok((
                    document,
                    Element {
                        start,
                        offset,
                        depth: 1,
                    },
                ));
            }
        }
    }

    /// How far the text has been read.
    pub fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    /// The next element at any depth inside `parent`, or `None` once `parent` has ended.
    pub fn descendant(&mut self, parent: &Element) -> Result<Option<Element<'a>>> {
        while self.depth >= parent.depth {
            if let (offset, Event::Start(start)) = self.event()? {
                return Ok(Some(Element {
                    start,
                    offset,
                    depth: self.depth,
                }));
            }
        }
        Ok(None)
    }

    /// The next element directly inside `parent`, passing over what is left of the one before.
    pub fn child(&mut self, parent: &Element) -> Result<Option<Element<'a>>> {
        loop {
            match self.descendant(parent)? {
                Some(element) if element.depth > parent.depth + 1 => {}
                found => return Ok(found),
            }
        }
    }

    /// All of the text inside the element that has just started, trimmed.
    pub fn text(&mut self, element: &Element) -> Result<String> {
        let mut text = String::new();
        while self.depth >= element.depth {
            match self.event()?.1 {
                Event::Text(part) => memory::append(&mut text, &String::from_utf8_lossy(&part))?,
                Event::CData(part) => memory::append(&mut text, &String::from_utf8_lossy(&part))?,
                Event::GeneralRef(name) if name.len() < MAX_ENTITY_BYTES => {
                    memory::append(
                        &mut text,
                        &unescape(&format!("&{};", String::from_utf8_lossy(&name)))?,
                    )?;
                }
                Event::GeneralRef(name) => {
                    for part in ["&", &String::from_utf8_lossy(&name), ";"] {
                        memory::append(&mut text, part)?;
                    }
                }
                _ => {}
            }
        }
        text.truncate(text.trim_ascii_end().len());
        text.drain(..text.len() - text.trim_ascii_start().len());
        Ok(text)
    }

    /// Refuses a second document after the root, which would otherwise be lost unseen.
    pub fn close(mut self) -> Result<()> {
        loop {
            let offset = self.offset();
            match self
                .reader
                .read_event()
                .map_err(|error| malformed(error, offset))?
            {
                Event::Eof => return Ok(()),
                Event::Start(_) => {
                    refuse!(at offset, "another element follows the end of the XML document")
                }
                _ => {}
            }
        }
    }

    fn event(&mut self) -> Result<(usize, Event<'a>)> {
        let offset = self.offset();
        let event = self
            .reader
            .read_event()
            .map_err(|error| malformed(error, offset))?;
        match event {
            Event::Start(_) => {
                self.depth += 1;
                limits::check_nesting(self.depth, offset)?;
            }
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof => {
                refuse!(at offset.saturating_sub(1), "the XML ends early; the file may be cut short")
            }
            _ => {}
        }
        Ok((offset, event))
    }
}

fn malformed(error: impl std::fmt::Display, offset: usize) -> Fault {
    let cause = printable(error);
    Fault::new(format!("the XML is damaged: {cause}")).at(offset)
}
