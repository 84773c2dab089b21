//! NumPy's and SciPy's files.

use crate::check::{refused, surely_reads, try_read};
use crate::workbooks::zipped;

fn npy(kind: &str, by_column: bool, shape: &str, values: &[u8]) -> Vec<u8> {
    let order = if by_column { "True" } else { "False" };
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [
        b"\x93NUMPY\x01\x00",
        &(header.len() as u16).to_le_bytes()[..],
        header.as_bytes(),
        values,
    ]
    .concat()
}

fn bytes(values: &[u8]) -> Vec<u8> {
    npy("|i1", false, &format!("{},", values.len()), values)
}

#[test]
fn an_array_is_read_as_a_table() {
    let cells = [0_u8, 1, 0, 1, 0, 1, 0, 1, 0];
    let doubles = cells.map(|cell| f64::from(cell).to_le_bytes()).concat();
    surely_reads(npy("<f8", false, "3, 3", &doubles), "", "1~2|2~3");
    surely_reads(
        zipped(&[("arr_0.npy", npy("|b1", false, "3, 3", &cells))]),
        "",
        "1~2|2~3",
    );
    let ends = [-7_i32, 300, 5, 300, 5, 6].map(i32::to_be_bytes).concat();
    surely_reads(npy(">i4", true, "3, 2", &ends), "", "-7~300|300~5|5~6");
    let names = ['a', 'é', 'é', 'c']
        .map(|name| u32::from(name).to_le_bytes())
        .concat();
    surely_reads(npy("<U1", false, "2, 2", &names), "", "a~é|é~c");
}

#[test]
fn each_sparse_layout_keeps_its_directions() {
    for (format, [first, second], [starts, ends]) in [
        ("csr", ["indptr", "indices"], [&[0, 2, 2, 2][..], &[1, 2]]),
        ("csc", ["indptr", "indices"], [&[0, 0, 1, 2], &[0, 0]]),
        ("coo", ["row", "col"], [&[0, 0], &[1, 2]]),
    ] {
        let parts = [
            ("format", npy("|S3", false, "", format.as_bytes())),
            ("shape", bytes(&[3, 3])),
            ("data", bytes(&[1, 5])),
            (first, bytes(starts)),
            (second, bytes(ends)),
        ];
        let file = zipped(&parts.map(|(name, part)| (format!("{name}.npy"), part)));
        let network = try_read(file, "--directed").unwrap();
        assert_eq!([network.from, network.to], [[0, 0], [1, 2]], "{format}");
    }
}

#[test]
fn other_arrays_are_refused_with_the_cause() {
    refused(
        npy("<f8", false, "99999999999, 99999999999", &[0; 8]),
        "",
        0,
        "cut short",
    );
    refused(npy("|O", false, "2, 2", &[0; 32]), "", 0, "astype");
    refused(bytes(&[1, 2]), "", 0, "shape");
    refused(
        zipped(&[("x.npy", bytes(&[1])), ("y.npy", bytes(&[1]))]),
        "",
        0,
        "\"x\", \"y\"",
    );
}
