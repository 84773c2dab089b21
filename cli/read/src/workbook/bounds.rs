//! Measures a zipped workbook before calamine, which trusts it, unpacks it, and finds what it leaves out.

use std::io::{self, Cursor, Read};

use calamine::Dimensions;
use zip::ZipArchive;

use crate::error::{Fault, Result, refuse};
use crate::xml::{Document, Element};
use crate::{limits, memory, number};

/// What calamine spends on a cell and its formula, apart from their text.
const CELL_BYTES: u64 = 56;

pub type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Unpacks every part without keeping it, since the sizes that an archive declares may be false.
pub fn check_parts(archive: &mut Archive, packed: u64) -> Result<()> {
    let mut unpacked = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(super::damaged)?;
        let mut part = part.take(limits::most_unpacked(packed) - unpacked + 1);
        unpacked += io::copy(&mut part, &mut io::sink()).map_err(super::damaged)?;
        limits::check_unpacked(unpacked, packed)?;
    }
    Ok(())
}

/// OpenDocument gives a count for a repeated cell or row, and calamine makes every copy.
pub fn check_repeats(archive: &mut Archive, packed: u64) -> Result<()> {
    let size = expanded_size(&content(archive)?).map_err(Fault::unplaced)?;
    if size > limits::most_unpacked(packed) {
        refuse!("the workbook's repeated cells pass the limit for its size; save the sheet as CSV");
    }
    Ok(())
}

fn content(archive: &mut Archive) -> Result<String> {
    let mut text = String::new();
    let mut part = archive.by_name("content.xml").map_err(super::damaged)?;
    part.read_to_string(&mut text).map_err(super::damaged)?;
    Ok(text)
}

/// The cells of an OpenDocument sheet that span several rows, which calamine does not tell.
pub fn merged_cells(bytes: &[u8], sheet: &str) -> Result<Vec<Dimensions>> {
    let text = content(&mut Archive::new(Cursor::new(bytes)).map_err(super::damaged)?)?;
    let (mut document, root) = Document::open(&text)?;
    let (mut merged, mut is_wanted, mut row) = (Vec::new(), false, 0_u32);
    let advance = |place: u32, by: u64| place.saturating_add(by.try_into().unwrap_or(u32::MAX));
    while let Some(element) = document.descendant(&root)? {
        if element.name() == b"table" {
            is_wanted = element.attribute("table:name")?.as_deref() == Some(sheet);
        } else if is_wanted && element.name() == b"table-row" {
            let mut column = 0;
            while let Some(cell) = document.child(&element)? {
                if let rows @ 2.. = count(&cell, "table:number-rows-spanned")? {
                    let columns = count(&cell, "table:number-columns-spanned")?.max(1);
                    let end = (advance(row, rows - 1), advance(column, columns - 1));
                    memory::push(&mut merged, Dimensions::new((row, column), end))?;
                }
                column = advance(column, count(&cell, "table:number-columns-repeated")?);
            }
            row = advance(row, count(&element, "table:number-rows-repeated")?);
        }
    }
    Ok(merged)
}

fn expanded_size(text: &str) -> Result<u64> {
    let (mut document, root) = Document::open(text)?;
    let mut size = 0_u64;
    while let Some(row) = document.descendant(&root)? {
        if row.name() != b"table-row" {
            continue;
        }
        // Empty cells cost nothing unless one that is filled follows them.
        let (mut row_size, mut blank) = (0_u64, 0_u64);
        while let Some(cell) = document.child(&row)? {
            let copies = count(&cell, "table:number-columns-repeated")?;
            let mut spaces = 0_u64;
            while let Some(part) = document.descendant(&cell)? {
                spaces = spaces.saturating_add(count(&part, "text:c")?);
            }
            let filled = spaces > 0
                || cell.attribute("office:value-type")?.is_some()
                || cell.attribute("table:formula")?.is_some();
            blank = blank.saturating_add(copies.saturating_mul(CELL_BYTES));
            if filled {
                let bytes = spaces.saturating_add((document.offset() - cell.offset) as u64);
                row_size = (row_size.saturating_add(std::mem::take(&mut blank)))
                    .saturating_add(copies.saturating_mul(bytes));
            }
        }
        let copies = count(&row, "table:number-rows-repeated")?;
        size = size.saturating_add(row_size.saturating_mul(copies));
    }
    Ok(size)
}

fn count(element: &Element, attribute: &str) -> Result<u64> {
    let value = element.attribute(attribute)?;
    let count = value.and_then(|value| number::count(value.trim_start_matches('+')));
    Ok(count.unwrap_or(1) as u64)
}
