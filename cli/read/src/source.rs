//! A file's text, however it was packed and encoded.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::draft::Remarks;
use crate::error::{Fault, ReadError};
use crate::workbook::{self, Wanted};
use crate::{ReadOptions, decode, load, numpy};

pub struct Source {
    /// What errors call the file.
    pub name: String,
    pub text: String,
    /// Whether the text is a workbook's sheet, as CSV.
    pub is_sheet: bool,
}

impl Source {
    /// Reads the file at `path`, or standard input when it is `-`.
    pub fn open(
        path: &Path,
        sheet: Wanted,
        options: &ReadOptions,
        remarks: &mut Remarks,
    ) -> Result<Self, ReadError> {
        if path == Path::new("-") {
            return Self::read(
                io::stdin().lock(),
                None,
                "standard input",
                sheet,
                options,
                remarks,
            );
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| {
            ReadError::new(Fault::new(format!("cannot be opened: {error}")), &name, "")
        })?;
        let about = file.metadata().ok().filter(|about| about.is_file());
        Self::read(
            file,
            about.map(|about| about.len()),
            &name,
            sheet,
            options,
            remarks,
        )
    }

    /// `size` is the stream's length where that is known.
    pub fn read(
        input: impl Read,
        size: Option<u64>,
        name: &str,
        sheet: Wanted,
        options: &ReadOptions,
        remarks: &mut Remarks,
    ) -> Result<Self, ReadError> {
        let error = |fault: Fault| ReadError::new(fault, name, "");
        let bytes = load::load(input, size).map_err(error)?;
        let array = numpy::read(&bytes).map_err(error)?;
        let is_sheet = array.is_none() && workbook::is_workbook(&bytes);
        let text = if let Some(text) = array {
            remarks
                .notes
                .push("the file was read as NumPy's or SciPy's array".into());
            Ok(text)
        } else if is_sheet {
            workbook::read(&bytes, sheet, remarks)
        } else {
            decode::decode(bytes, options.encoding.as_deref(), &mut remarks.notes)
        };
        let source = Self {
            name: name.to_owned(),
            text: text.map_err(error)?,
            is_sheet,
        };
        if let Some(offset) = memchr::memchr(0, source.text.as_bytes()) {
            let cause =
                "a zero byte is not text; the file is binary or damaged, or needs --encoding";
            return Err(source.error(Fault::new(cause).at(offset)));
        }
        Ok(source)
    }

    pub fn error(&self, fault: Fault) -> ReadError {
        ReadError::new(fault, &self.name, &self.text)
    }
}
