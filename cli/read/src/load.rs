//! From a stream to its unpacked bytes.

use std::cell::Cell;
use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use crate::error::{Fault, Result, refuse};
use crate::limits::{check_size, check_unpacked};
use crate::numpy::is_array;
use crate::workbook::is_workbook;

const GZIP: &[u8] = b"\x1f\x8b";
/// Enough of a stream's start to hold any of the marks below.
const FIRST_BYTES: u64 = 4096;
const CHUNK_BYTES: usize = 1 << 20;

/// Files that people pass by mistake: where the mark stands, the mark, and what to say.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (4, b"1AY&SY", "packed with bzip2; unpack it first"),
    (0, b"\xfd7zXZ\0", "packed with xz; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (0, b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (0, GZIP, "gzipped twice; unpack it first"),
    (257, b"ustar\0", TAR),
    (257, b"ustar  \0", TAR),
    (0, b"X\n\0\0\0", R_DATA),
    (0, b"RDX2\n", R_DATA),
    (0, b"RDX3\n", R_DATA),
    (
        0,
        b"MATLAB 5.0 MAT",
        "a MATLAB file; save the matrix as CSV or Matrix Market",
    ),
    (0, b"PAR1\x15", "a Parquet file; save it as CSV"),
    (0, b"%PDF-", "a PDF document, not a network"),
    (0, b"\x89PNG", "a picture, not a network"),
];
const TAR: &str = "a tar archive; unpack it and give the network file inside";
const R_DATA: &str = "an R data file; fit it in R, or save it with write.csv";

/// Reads all of `input`, unpacking gzip. `size` is the stream's length where that is known.
pub fn load(mut input: impl Read, size: Option<u64>) -> Result<Vec<u8>> {
    let mut magic = Vec::new();
    input
        .by_ref()
        .take(2)
        .read_to_end(&mut magic)
        .map_err(unreadable)?;
    let input = magic.as_slice().chain(input);
    if magic != GZIP {
        return read_all(input, size.unwrap_or(0), unreadable, |_| Ok(()));
    }
    let packed = Cell::new(0);
    let damaged = |error| Fault::new(format!("the gzip data is damaged or cut short ({error})"));
    let bytes = read_all(
        MultiGzDecoder::new(Metered {
            input,
            bytes: &packed,
        }),
        0,
        damaged,
        |unpacked| check_unpacked(unpacked, packed.get()),
    )?;
    // Each layer would multiply what the one around it may unpack to.
    if is_workbook(&bytes) {
        refuse!("the file is a gzipped archive or workbook; unpack it first");
    }
    Ok(bytes)
}

fn read_all(
    mut input: impl Read,
    expected: u64,
    explain: impl Fn(io::Error) -> Fault,
    check_growth: impl Fn(u64) -> Result<()>,
) -> Result<Vec<u8>> {
    check_size(expected)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected + FIRST_BYTES).unwrap_or(usize::MAX))?;
    loop {
        let first = bytes.is_empty();
        // `read_to_end` may abort if it has to grow the buffer, so it gets only the room that is there.
        bytes.try_reserve(1)?;
        let room = CHUNK_BYTES.min(bytes.capacity() - bytes.len());
        match input.by_ref().take(room as u64).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) if first && !is_workbook(&bytes) && !is_array(&bytes) => check_start(&bytes)?,
            Ok(_) => {}
            Err(error) => return Err(explain(error)),
        }
        check_size(bytes.len() as u64)?;
        check_growth(bytes.len() as u64)?;
    }
}

fn check_start(bytes: &[u8]) -> Result<()> {
    for &(at, mark, what) in FOREIGN {
        if bytes.get(at..).is_some_and(|rest| rest.starts_with(mark)) {
            refuse!("the file is {what}");
        }
    }
    // No encoding of text has this many zero bytes in a row.
    if memchr::memmem::find(bytes, &[0; 8]).is_some() {
        refuse!("the file is binary data, not text");
    }
    Ok(())
}

fn unreadable(error: io::Error) -> Fault {
    Fault::new(format!("cannot be read: {error}"))
}

struct Metered<'a, R> {
    input: R,
    bytes: &'a Cell<u64>,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.bytes.set(self.bytes.get() + count as u64);
        Ok(count)
    }
}
