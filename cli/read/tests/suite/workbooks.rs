use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::check::{notes, reads, refused, surely_reads, warns};

pub fn zipped(parts: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(name.as_ref(), SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Each sheet is its name and the XML of its rows.
fn xlsx(sheets: &[(&str, String)]) -> Vec<u8> {
    let each = |write: fn(usize, &str) -> String| -> String {
        sheets
            .iter()
            .enumerate()
            .map(|(k, (name, _))| write(k, name))
            .collect()
    };
    let listed = each(|k, name| format!("<sheet name='{name}' r:id='r{k}'/>"));
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let linked = each(|k, _| {
        format!("<Relationship Id='r{k}' Type='KINDS/worksheet' Target='worksheets/{k}.xml'/>")
    })
    .replace("KINDS", kinds);
    let mut parts: Vec<(String, String)> = vec![
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships><Relationship Id='r' Type='{kinds}/officeDocument' Target='xl/workbook.xml'/></Relationships>"
            ),
        ),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r='{kinds}'><sheets>{listed}</sheets></workbook>"),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{linked}</Relationships>"),
        ),
    ];
    for (k, (_, rows)) in sheets.iter().enumerate() {
        parts.push((
            format!("xl/worksheets/{k}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    zipped(&parts)
}

/// Rows are separated by `/` and cells by `|`.
fn rows(table: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.is_empty() => "<c/>".into(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!("<c t='inlineStr'><is><t>{text}</t></is></c>"),
    };
    let row = |row: &str| {
        format!(
            "<row>{}</row>",
            row.split('|').map(cell).collect::<String>()
        )
    };
    table.split('/').map(row).collect()
}

fn ods(rows: &str) -> Vec<u8> {
    let table = format!("<table:table table:name='s'>{rows}</table:table>");
    zipped(&[
        (
            "mimetype",
            String::from("application/vnd.oasis.opendocument.spreadsheet"),
        ),
        ("META-INF/manifest.xml", "<manifest:manifest/>".into()),
        (
            "content.xml",
            format!("<office:document-content>{table}</office:document-content>"),
        ),
    ])
}

#[test]
fn a_sheet_is_read_as_a_table() {
    let sheet = |table| xlsx(&[("s", rows(table))]);
    surely_reads(
        sheet("Survey//|From|To/|Lee, A|say \"b\"/|Lee, A|7.0"),
        "",
        "Lee, A~say \"b\"|Lee, A~7",
    );
    surely_reads(sheet("|a|b|c/a||1|0/b|1||1/c|0|1|"), "", "a~b|b~c");
    refused(sheet("from|to//1|2/3|"), "", 4, "target is missing");
    surely_reads(
        include_bytes!("../../../../fuzz/seeds/readers/book.xls"),
        "",
        "a~b|b~7",
    );
    let cell = |value, copies| {
        format!(
            "<table:table-cell office:value-type='float' office:value='{value}' table:number-columns-repeated='{copies}'/>"
        )
    };
    let blank = "<table:table-row table:number-rows-repeated='1048000'><table:table-cell table:number-columns-repeated='16384'/></table:table-row>";
    let table = format!(
        "<table:table-row>{}{}</table:table-row><table:table-row>{}</table:table-row>{blank}",
        cell(1, 1),
        cell(2, 1),
        cell(3, 2)
    );
    surely_reads(ods(&table), "", "1~2|3~3");
}

#[test]
fn the_sheet_is_chosen_by_flag_then_name_then_place() {
    let book = |last| {
        xlsx(&[
            ("Blank", String::new()),
            ("Old", rows("1|2")),
            (last, rows("3|4")),
        ])
    };
    notes(&surely_reads(book("Edges"), "", "3~4"), "\"Edges\"");
    warns(&reads(book("New"), "", "1~2"), "--sheet");
    for flags in ["--sheet new", "--sheet 3"] {
        surely_reads(book("New"), flags, "3~4");
    }
    refused(book("New"), "--sheet 4", 0, "\"Old\", \"New\"");
    refused(book("New"), "--sheet blank", 0, "empty");
    warns(&reads("1 2\n", "--sheet 1", "1~2"), "no workbook");
}

#[test]
fn other_archives_and_damaged_ones_are_refused() {
    refused(zipped(&[("edges.csv", "1,2")]), "", 0, "unpack it");
    let book = xlsx(&[("s", rows("1|2"))]);
    refused(&book[..book.len() / 2], "", 0, "cut short");
    refused(crate::encodings::gzip(&book), "", 0, "unpack it");
}

#[test]
fn a_small_workbook_cannot_stand_for_a_huge_one() {
    let corners = "<row r='1'><c r='A1'><v>1</v></c></row><row r='1048576'><c r='XFD1048576'><v>1</v></c></row>";
    refused(xlsx(&[("s", corners.into())]), "", 0, "limit");
    let long = format!("<text:p>{}</text:p>", "x".repeat(10_000));
    let cell = format!(
        "<table:table-cell office:value-type='string' table:number-columns-repeated='1000'>{long}</table:table-cell>"
    );
    refused(
        ods(&format!(
            "<table:table-row table:number-rows-repeated='1000'>{cell}</table:table-row>"
        )),
        "",
        0,
        "limit",
    );
}

#[test]
fn a_cell_that_is_merged_downwards_stands_in_each_row() {
    let merges = "</sheetData><mergeCells><mergeCell ref='A1:B1'/><mergeCell ref='A3:A4'/></mergeCells><sheetData>";
    let sheet = rows("Survey|/from|to/a|b/|c/b|c") + merges;
    surely_reads(xlsx(&[("s", sheet)]), "", "a~b|a~c|b~c");
    let cell = |value, more| {
        format!("<table:table-cell office:value-type='float' office:value='{value}' {more}/>")
    };
    let table = format!(
        "<table:table-row>{}{}</table:table-row><table:table-row><table:covered-table-cell/>{}</table:table-row>",
        cell(1, "table:number-rows-spanned='2'"),
        cell(2, ""),
        cell(3, "")
    );
    surely_reads(ods(&table), "", "1~2|1~3");
}

#[test]
fn formulas_without_results_are_doubted() {
    let sheet = |last| {
        let formula = |result| format!("<c><f>D1</f><v>{result}</v></c>");
        let cells = rows("from|to|weight/a|b|7/b|c|8/c|a|1");
        xlsx(&[(
            "s",
            cells
                .replace("<c><v>7</v></c>", &formula(0))
                .replace("<c><v>8</v></c>", &formula(last)),
        )])
    };
    warns(&reads(sheet(0), "", "b|c~a"), "row 2, column 3");
    surely_reads(sheet(2), "", "b~c|c~a");
}
