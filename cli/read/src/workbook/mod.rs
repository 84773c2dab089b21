//! Excel and OpenDocument workbooks, one sheet of which becomes a table.

mod bounds;
mod grid;

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, XlsOptions, Xlsb, Xlsx};

use crate::draft::Remarks;
use crate::error::{Fault, Result, printable, quoted, refuse};
use crate::{limits, number};
pub use bounds::{Archive, check_parts};
use grid::Grid;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

/// Which sheet to read.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    /// By its name, or its position from 1.
    Asked(&'a str),
    Edges,
    Nodes,
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// One sheet, as CSV.
pub fn read(bytes: &[u8], wanted: Wanted, remarks: &mut Remarks) -> Result<String> {
    let mut book = open(bytes)?;
    let sheets = book.sheets_metadata().to_vec();
    let listed = || {
        let names: Vec<String> = sheets
            .iter()
            .take(12)
            .map(|sheet| quoted(&sheet.name))
            .collect();
        names.join(", ")
    };
    let called = |word: &str| {
        let word = word.to_lowercase();
        sheets
            .iter()
            .find(|sheet| sheet.name.trim().to_lowercase() == word)
    };
    let chosen = match wanted {
        Wanted::Asked(name) => {
            let numbered = || sheets.get(number::count(name)?.checked_sub(1)?);
            let Some(sheet) = called(name).or_else(numbered) else {
                refuse!(
                    "--sheet names {}, but the workbook has {}",
                    quoted(name),
                    listed()
                );
            };
            Some(sheet)
        }
        Wanted::Edges => [
            "edges",
            "edge list",
            "edgelist",
            "links",
            "ties",
            "connections",
        ]
        .into_iter()
        .find_map(called),
        Wanted::Nodes => ["nodes", "node list", "nodelist", "vertices", "elements"]
            .into_iter()
            .find_map(called),
    };
    let candidates = sheets.iter().filter(|sheet| match chosen {
        Some(chosen) => chosen.name == sheet.name,
        None => sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible,
    });
    let mut found = None;
    for sheet in candidates {
        let grid = cells(&mut book, &sheet.name, bytes)?;
        match found {
            _ if grid.is_empty() => {}
            None => found = Some((quoted(&sheet.name), grid)),
            Some((ref name, _)) => {
                let cure = match wanted {
                    Wanted::Nodes => "name the right one \"nodes\"",
                    _ => "--sheet chooses another",
                };
                remarks.warn(
                    "reading",
                    format!(
                        "of the workbook's sheets {}, only {name} was read; {cure}",
                        listed()
                    ),
                );
                break;
            }
        }
    }
    let Some((name, grid)) = found else {
        match chosen {
            Some(sheet) => refuse!(
                "the sheet {} is empty; the workbook has {}",
                quoted(&sheet.name),
                listed()
            ),
            None => refuse!("the workbook is empty"),
        }
    };
    remarks
        .notes
        .push(format!("the workbook's sheet {name} was read"));
    if let Some([row, column]) = grid.uncomputed() {
        let place = format!("row {}, column {}", row + 1, column + 1);
        remarks.warn("reading", format!("every formula, such as that in {place}, has 0 or nothing as its saved result, so they may never have been computed; open the workbook in a spreadsheet and save it"));
    }
    grid.into_csv()
}

fn open(bytes: &[u8]) -> Result<Book<'_>> {
    let (file, packed) = (Cursor::new(bytes), bytes.len() as u64);
    if !bytes.starts_with(ZIP) {
        let mut options = XlsOptions::default();
        options.max_cells = limits::MAX_XLS_CELLS;
        return Ok(Sheets::Xls(
            Xls::new_with_options(file, options).map_err(damaged)?,
        ));
    }
    let mut archive = Archive::new(file.clone()).map_err(|_| {
        Fault::new("the file is a zip archive or a workbook, and is damaged or cut short")
    })?;
    let main_parts = ["xl/workbook.xml", "xl/workbook.bin", "content.xml"];
    let Some(main_part) = main_parts
        .into_iter()
        .find(|part| archive.index_for_name(part).is_some())
    else {
        refuse!(
            "the file is a zip archive, but no workbook; unpack it and give the network file inside"
        );
    };
    check_parts(&mut archive, packed)?;
    Ok(match main_part {
        "xl/workbook.xml" => Sheets::Xlsx(Xlsx::new(file).map_err(damaged)?),
        "xl/workbook.bin" => Sheets::Xlsb(Xlsb::new(file).map_err(damaged)?),
        _ => {
            bounds::check_repeats(&mut archive, packed)?;
            Sheets::Ods(Ods::new(file).map_err(damaged)?)
        }
    })
}

/// Where calamine can, cells are read one by one: a range holds all the empty ones between them.
fn cells(book: &mut Book, sheet: &str, bytes: &[u8]) -> Result<Grid> {
    let mut grid = Grid::new(bytes.len() as u64);
    match book {
        Sheets::Xlsx(book) => {
            let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                let value = Data::from(cell.value);
                if cell.formula.is_some() {
                    grid.note_formula(cell.pos, &value);
                }
                grid.add(cell.pos, &value)?;
            }
        }
        Sheets::Xlsb(book) => {
            let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                grid.add(cell.get_position(), &Data::from(cell.get_value().clone()))?;
            }
        }
        _ => {
            let range = book.worksheet_range(sheet).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                grid.add((top + row as u32, left + column as u32), value)?;
            }
        }
    }
    let merged = match book {
        Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(sheet).map_err(damaged),
        Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(sheet).map_err(damaged),
        Sheets::Xls(book) => book.merge_cells_by_sheet_name(sheet).map_err(damaged),
        _ => bounds::merged_cells(bytes, sheet),
    };
    grid.fill_merged(&merged?)?;
    Ok(grid)
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!(
        "the workbook cannot be read ({}); save the sheet as CSV",
        printable(error)
    ))
}
