//! NumPy's `.npy` and `.npz` files, and SciPy's sparse matrices, as the text that they would be
//! saved as: CSV for an array, and Matrix Market for a sparse matrix.

use std::io::{Cursor, Read};

use crate::error::{Fault, Result, quoted, refuse};
use crate::workbook::{Archive, check_parts};
use crate::{limits, memory, number};

const MAGIC: &[u8] = b"\x93NUMPY";

struct Array {
    bytes: Vec<u8>,
    /// Where the values start.
    start: usize,
    shape: Vec<usize>,
    by_column: bool,
    big_endian: bool,
    /// NumPy's letter for the type, and the bytes of a value.
    kind: u8,
    size: usize,
}

pub fn is_array(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// The text of an array or of an archive of arrays, or `None` if the file is neither.
pub fn read(bytes: &[u8]) -> Result<Option<String>> {
    let packed = bytes.len() as u64;
    if is_array(bytes) {
        return Array::new(memory::collect(bytes.iter().copied())?)?
            .to_csv(packed)
            .map(Some);
    }
    let archive = bytes
        .starts_with(b"PK")
        .then(|| Archive::new(Cursor::new(bytes)).ok());
    let Some(mut archive) = archive.flatten() else {
        return Ok(None);
    };
    let names =
        (archive.file_names()).map(|name| Some(name.ok()?.strip_suffix(".npy")?.to_owned()));
    let Some(names) = names
        .collect::<Option<Vec<_>>>()
        .filter(|names| !names.is_empty())
    else {
        return Ok(None);
    };
    check_parts(&mut archive, packed)?;
    let mut array = |name: &str| {
        let mut bytes = Vec::new();
        let part = archive.by_name(&format!("{name}.npy"));
        part.map_err(|_| damaged())?
            .read_to_end(&mut bytes)
            .map_err(|_| damaged())?;
        Array::new(bytes)
    };
    // Benchmarks keep the parts of their adjacency matrix beside those of other matrices.
    let has = |prefix: &&str| {
        ["shape", "data"]
            .iter()
            .all(|part| names.contains(&format!("{prefix}{part}")))
    };
    match (
        ["", "adj_", "adj_matrix."].into_iter().find(has),
        &names[..],
    ) {
        (Some(prefix), _) => sparse(&mut |part| array(&format!("{prefix}{part}"))).map(Some),
        (None, [only]) => array(only)?.to_csv(packed).map(Some),
        (None, _) => {
            let names: Vec<String> = names.iter().take(12).map(|name| quoted(name)).collect();
            refuse!(
                "the NumPy archive holds the arrays {}; save the network alone, with numpy.save or scipy.sparse.save_npz",
                names.join(", ")
            )
        }
    }
}

fn sparse(part: &mut dyn FnMut(&str) -> Result<Array>) -> Result<String> {
    let format = part("format").map_or(Ok("csr".into()), |format| format.text(0))?;
    let (shape, values) = (part("shape")?, part("data")?);
    let (rows, columns) = match &*format {
        "csr" | "csc" => (part("indptr")?, part("indices")?),
        "coo" => (part("row")?, part("col")?),
        _ => refuse!(
            "SciPy's format {} cannot be read; save the matrix after .tocsr()",
            quoted(&format)
        ),
    };
    let entries = values.shape.iter().product();
    let mut text = format!(
        "%%MatrixMarket matrix coordinate real general\n{} {} {entries}\n",
        shape.index(0)?,
        shape.index(1)?
    );
    let mut line = 0;
    for entry in 0..entries {
        while format != "coo" && rows.index(line + 1)? <= entry {
            line += 1;
        }
        let first = if format == "coo" {
            rows.index(entry)?
        } else {
            line
        };
        let mut ends = [first, columns.index(entry)?].map(|end| end.saturating_add(1));
        ends.rotate_left(usize::from(format == "csc"));
        memory::append(
            &mut text,
            &format!("{} {} {}\n", ends[0], ends[1], values.text(entry)?),
        )?;
    }
    Ok(text)
}

fn damaged() -> Fault {
    Fault::new("the NumPy or SciPy file is damaged or cut short")
}

impl Array {
    fn new(bytes: Vec<u8>) -> Result<Self> {
        let (top, length) = match bytes.strip_prefix(MAGIC) {
            Some(&[1, _, a, b, ..]) => (10, u32::from_le_bytes([a, b, 0, 0])),
            Some(&[_, _, a, b, c, d, ..]) => (12, u32::from_le_bytes([a, b, c, d])),
            _ => return Err(damaged()),
        };
        let start = (length as usize).saturating_add(top);
        let header =
            String::from_utf8_lossy(bytes.get(top..start).ok_or_else(damaged)?).replace(' ', "");
        let field = |key: &str, end: char| header.split_once(key)?.1.split(end).next();
        let sizes = field("'shape':(", ')')
            .ok_or_else(damaged)?
            .split_terminator(',');
        let shape = sizes
            .map(number::count)
            .collect::<Option<Vec<_>>>()
            .ok_or_else(damaged)?;
        let described = field("'descr':'", '\'').unwrap_or("");
        let (kind, size) = match (
            described.as_bytes().get(1),
            described.get(2..).and_then(number::count),
        ) {
            (Some(&kind @ (b'b' | b'i' | b'u')), Some(size @ 1..=8))
            | (Some(&kind @ b'f'), Some(size @ (4 | 8)))
            | (Some(&kind @ b'S'), Some(size @ 1..)) => (kind, size),
            (Some(b'U'), Some(length @ 1..)) => (b'U', length.saturating_mul(4)),
            _ => refuse!(
                "the NumPy array holds neither plain numbers nor text; convert it with .astype(float), or save it as CSV"
            ),
        };
        let needed = shape
            .iter()
            .try_fold(size, |bytes, &count| bytes.checked_mul(count));
        if needed.is_none_or(|needed| needed > bytes.len() - start) {
            return Err(damaged());
        }
        let (by_column, big_endian) = (
            header.contains("'fortran_order':True"),
            described.starts_with('>'),
        );
        Ok(Self {
            bytes,
            start,
            shape,
            by_column,
            big_endian,
            kind,
            size,
        })
    }

    fn text(&self, at: usize) -> Result<String> {
        let value = self.bytes[self.start..]
            .chunks_exact(self.size)
            .nth(at)
            .ok_or_else(damaged)?;
        let bits = |bytes: &[u8]| {
            let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
            if self.big_endian {
                bytes.iter().fold(0, push)
            } else {
                bytes.iter().rfold(0, push)
            }
        };
        let text = match (self.kind, self.size) {
            (b'S', _) => String::from_utf8_lossy(value).into_owned(),
            (b'U', _) => value
                .chunks(4)
                .filter_map(|unit| char::from_u32(bits(unit) as u32))
                .collect(),
            (b'f', 4) => f32::from_bits(bits(value) as u32).to_string(),
            (b'f', _) => f64::from_bits(bits(value)).to_string(),
            (b'i', size) => {
                ((bits(value) << (64 - 8 * size)) as i64 >> (64 - 8 * size)).to_string()
            }
            _ => bits(value).to_string(),
        };
        Ok(text.trim_end_matches('\0').into())
    }

    fn index(&self, at: usize) -> Result<usize> {
        number::count(&self.text(at)?).ok_or_else(damaged)
    }

    fn to_csv(&self, packed: u64) -> Result<String> {
        let &[height, width @ (1..)] = &self.shape[..] else {
            refuse!(
                "the NumPy array has the shape {:?}, but a matrix or a list of edges has rows and columns",
                self.shape
            );
        };
        let mut csv = String::new();
        for row in 0..height {
            for column in 0..width {
                let mut cell = self.text(if self.by_column {
                    column * height + row
                } else {
                    row * width + column
                })?;
                if matches!(self.kind, b'S' | b'U') {
                    cell = format!("\"{}\"", cell.replace('"', "\"\""));
                }
                cell.push(if column + 1 < width { ',' } else { '\n' });
                memory::append(&mut csv, &cell)?;
            }
            limits::check_unpacked(csv.len() as u64, packed)?;
        }
        Ok(csv)
    }
}
