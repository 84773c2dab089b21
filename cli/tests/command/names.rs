//! Node names stay text wherever they are written, and come back as themselves.

use serde_json::json;

use crate::support::*;

const NAMES: [&str; 12] = [
    "=1+1",
    "'=1+1",
    "+44 20",
    "@home",
    "-x",
    "-7",
    "a,b",
    "say \"hi\"",
    "#1",
    "<b>&amp;",
    "Zoë 東京",
    "007",
];

/// A complete graph on `NAMES`, and its fit.
fn fitted() -> Folder {
    let cell = |node: usize| format!("\"{}\"", NAMES[node].replace('"', "\"\""));
    let pairs = (0..NAMES.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let lines: String = pairs
        .map(|(i, j)| format!("{},{}\n", cell(i), cell(j)))
        .collect();
    let folder = Folder::new();
    folder.write("g.csv", format!("source,target\n{lines}"));
    assert_eq!(
        folder.json("fit g.csv -o m.json --plot p.svg")["node_names"],
        json!(NAMES)
    );
    folder
}

#[test]
fn no_cell_starts_a_formula() {
    let cells = [
        r#""'=1+1""#,
        r#""''=1+1""#,
        r#""'+44 20""#,
        r#""'@home""#,
        r#""'-x""#,
        "-7",
        r#""a,b""#,
        r#""say ""hi""""#,
        r##""#1""##,
        r#""<b>&amp;""#,
        r#""Zoë 東京""#,
        "007",
    ];
    let matrix = fitted().run("predict m.json --matrix");
    let mut lines = matrix.lines();
    assert_eq!(lines.next().unwrap(), format!("\"\",{}", cells.join(",")));
    assert!(
        lines
            .zip(cells)
            .all(|(line, cell)| line.starts_with(&format!("{cell},")))
    );
}

#[test]
fn our_own_tables_read_back() {
    let folder = fitted();
    let sorted_names = |file: &str| {
        let mut names: Vec<String> = typed(&folder.json(&format!("counts {file}"))["node_names"]);
        names.sort();
        names
    };
    folder.run("sample m.json -o drawn.csv");
    folder.run("predict m.json --pairs drawn.csv -o once.csv");
    folder.run("predict m.json --matrix -o matrix.csv");
    assert_eq!(
        folder.run("predict m.json --pairs once.csv"),
        folder.read("once.csv")
    );
    for file in ["drawn.csv", "once.csv", "matrix.csv"] {
        assert_eq!(sorted_names(file), sorted_names("g.csv"), "{file}");
    }
}

#[test]
fn a_first_pair_of_nodes_is_not_taken_for_a_header() {
    let folder = Folder::new();
    folder.write("g.csv", "source,target\nfrom,to\nto,1\n1,2\n");
    folder.write("pairs.csv", "from,to\n1,2\n");
    folder.run("fit g.csv -o m.json");
    let asked = folder.run("predict m.json --pair from to --pair 1 2");
    assert_eq!(folder.run("predict m.json --pairs pairs.csv"), asked);
}

#[test]
fn they_are_escaped_in_svg_and_plain_in_json() {
    let folder = fitted();
    let picture = folder.read("p.svg");
    assert_has(&picture, ">&lt;b&gt;&amp;amp;</text>");
    assert_has(&picture, ">Zoë 東京</text>");
    let link = &folder.json("predict m.json --pair -x =1+1")["links"][0];
    assert_eq!(
        (&link["source"], &link["target"]),
        (&json!("-x"), &json!("=1+1"))
    );
}

#[test]
fn an_unknown_name_among_pairs_costs_only_its_row() {
    let folder = Folder::new();
    folder.write("g.csv", "from,to\nsource,a\na,b\nb,source\nb,c\n");
    folder.run("fit g.csv -o m.json");
    for header in ["source,target\n", ""] {
        folder.write("p.csv", format!("{header}a,nobody\nsource,b\n\"\",a\n"));
        for command in ["predict m.json", "links g.csv", "intervals g.csv"] {
            let (table, said) = folder.run_both(&format!("{command} --pairs p.csv"));
            let seen: Vec<_> = (rows(&table).iter())
                .map(|row| (row[0], row[1], row[2].is_empty()))
                .collect();
            assert_eq!(
                seen,
                [
                    ("a", "nobody", true),
                    ("source", "b", false),
                    ("\"\"", "a", true)
                ],
                "{command}"
            );
            assert_has(&said, "warning: p.csv: there is no node named \"nobody\"");
        }
    }
    assert!(folder.json("predict m.json --pairs p.csv")["links"][0]["probability"].is_null());
}
