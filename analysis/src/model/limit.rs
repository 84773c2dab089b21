//! Bounds the size of one JSON value, which the parser buffers with no way to report a failure.

use std::io::{self, Read};

/// Above the longest node name with every byte escaped.
const MAX_VALUE_BYTES: usize = 1 << 20;

/// Passes JSON through, and fails if too many bytes stand between two of its commas.
pub struct ShortValues<R> {
    input: R,
    since_comma: usize,
    in_string: bool,
    escaped: bool,
}

impl<R> ShortValues<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            since_comma: 0,
            in_string: false,
            escaped: false,
        }
    }
}

impl<R: Read> Read for ShortValues<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        for &byte in &buffer[..count] {
            self.since_comma += 1;
            match byte {
                _ if self.escaped => self.escaped = false,
                b'\\' => self.escaped = true,
                b'"' => self.in_string = !self.in_string,
                b',' if !self.in_string => self.since_comma = 0,
                _ => {}
            }
        }
        if self.since_comma > MAX_VALUE_BYTES {
            return Err(io::Error::other(
                "a value is longer than the limit of 1 MiB",
            ));
        }
        Ok(count)
    }
}
