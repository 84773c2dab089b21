//! Builds frames and matrices from text, and asserts on what they read as.

use lrgraphon_analysis::table::*;

pub fn r() -> Options {
    Options {
        language: Language::R,
        ..Options::default()
    }
}

pub fn python() -> Options {
    Options {
        language: Language::Python,
        ..Options::default()
    }
}

pub fn two_sided() -> Options {
    Options {
        bipartite: true,
        ..r()
    }
}

/// Rows end in `;` or a line end. The first has the names, of which `@` marks the row names and
/// `_` stands for none. As in `read.csv`, a column is numeric if all its cells are.
pub fn with_frame<T>(text: &str, work: impl FnOnce(Frame) -> T) -> T {
    let rows: Vec<Vec<&str>> = (text.trim_end().split([';', '\n']))
        .map(|row| row.split(',').collect())
        .collect();
    let cell = |cell| Some(cell).filter(|&cell| cell != "NA");
    let texts: Vec<Vec<_>> = (0..rows[0].len())
        .map(|column| rows[1..].iter().map(|row| cell(row[column])).collect())
        .collect();
    let number = |cell: &Option<&str>| {
        cell.filter(|cell| !cell.is_empty())
            .map_or(Some(f64::NAN), |cell| cell.parse().ok())
    };
    let numbers: Vec<Option<Vec<f64>>> = texts
        .iter()
        .map(|cells| cells.iter().map(number).collect())
        .collect();
    let mut frame = Frame::default();
    for ((name, texts), numbers) in rows[0].iter().zip(&texts).zip(&numbers) {
        let values = numbers.as_deref().map_or(Values::Text(texts), Values::F64);
        match name.strip_prefix('@') {
            Some(name) => frame.row_names = Some(Column::new(Some(name), values)),
            None => frame
                .columns
                .push(Column::new(Some(*name).filter(|&name| name != "_"), values)),
        }
    }
    work(frame)
}

pub fn frame(text: &str, options: &Options) -> Result<Network, Fault> {
    held(text, Holder::Frame, options)
}

pub fn held(text: &str, holder: Holder, options: &Options) -> Result<Network, Fault> {
    with_frame(text, |frame| {
        read_frame(&Frame { holder, ..frame }, options)
    })
}

/// A dense matrix, in the notation of `with_frame`.
pub fn matrix(text: &str, crossed: bool, options: &Options) -> Result<Network, Fault> {
    with_frame(text, |frame| {
        let column = |column: usize| match frame.columns[column].values {
            Values::F64(values) => values,
            _ => panic!("a matrix holds numbers"),
        };
        let names: Vec<_> = frame.columns.iter().map(|column| column.name).collect();
        let matrix = Matrix {
            shape: [column(0).len(), names.len()],
            cells: Cells::Dense(&|row, at| column(at)[row]),
            names: [
                frame.row_names,
                names[0].map(|_| Column::new(None, Values::Text(&names))),
            ],
            crossed,
        };
        let network = read_matrix(&matrix, options)?;
        let is_refused = network.in_place && options.na == Missing::Error;
        missing_cell(&matrix, options)
            .filter(|_| is_refused)
            .map_or(Ok(network), Err)
    })
}

/// The edges in order, as `a>b`.
pub fn arcs(network: &Network) -> String {
    let name = |&node: &u32| network.names.get(node as usize);
    let arcs = network
        .from
        .iter()
        .zip(&network.to)
        .map(|(from, to)| format!("{}>{}", name(from), name(to)));
    Vec::from_iter(arcs).join(" ")
}

pub fn names(network: &Network) -> String {
    Vec::from_iter(network.names.iter()).join(" ")
}

/// It has so many nodes and entries, and exactly the one warning that `says`, or none.
#[track_caller]
pub fn gives(read: Result<Network, Fault>, sizes: [usize; 2], says: &str) -> Network {
    let network = read.unwrap();
    let said = Vec::from_iter(network.warnings.iter().map(|warning| &warning.text));
    assert_eq!(
        [network.names.len(), network.from.len()],
        sizes,
        "{}: {said:?}",
        network.read_as
    );
    assert_eq!(said.len(), usize::from(!says.is_empty()), "{said:?}");
    assert!(said.iter().all(|text| text.contains(says)), "{said:?}");
    network
}

#[track_caller]
pub fn refused(read: Result<Network, Fault>, says: &str) -> Fault {
    let fault = read.unwrap_err();
    assert!(fault.message.contains(says), "{}", fault.message);
    fault
}
