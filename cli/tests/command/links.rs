//! `lrgraphon links`

use crate::support::{Folder, assert_has, rows};

/// Eight teams of five, `a0` to `h4`, each linked within itself, except for `a0` and `a1`.
fn with_teams() -> Folder {
    let pairs = || (0..5).flat_map(|j| (0..j).map(move |i| (i, j)));
    let edges =
        ('a'..='h').flat_map(|team| pairs().map(move |(i, j)| format!("{team}{i},{team}{j}\n")));
    let folder = Folder::new();
    folder.write(
        "teams.csv",
        format!("source,target\n{}", edges.skip(1).collect::<String>()),
    );
    folder
}

#[test]
fn every_question_gets_the_same_probability() {
    let folder = with_teams();
    let (top, told) = folder.run_both("links teams.csv --top 3");
    assert!(top.starts_with("source,target,probability\na0,a1,") && rows(&top).len() == 3);
    assert_has(&told, "on 79 edges hidden for the test");
    let probability = rows(&top)[0][2];

    folder.write("pairs.csv", "a1,a0\nb0,b1\n");
    let given = folder.run("links teams.csv --pairs pairs.csv");
    assert_eq!(rows(&given)[0], ["a1", "a0", probability]);
    assert_eq!(rows(&given)[1][2].parse(), Ok(1.0));

    let json = folder.json("links teams.csv --top 2 --node c3 --node a1");
    let links = json["links"].as_array().unwrap();
    assert!(links.len() == 4 && links[1]["source"] == "c3" && links[2]["target"] == "a0");
    assert_eq!(links[2]["probability"].as_f64(), probability.parse().ok());
    assert!(json["auc"].as_f64() > Some(0.95) && json["importances"]["model"].is_number());
}

#[test]
fn links_keep_the_kind_of_network() {
    let folder = with_teams();
    let arcs = folder.run("links teams.csv --directed --top 1");
    assert_eq!(rows(&arcs)[0][..2], ["a0", "a1"]);
    let across = folder.run("links teams.csv --bipartite --top 5000");
    assert_eq!(rows(&across).len(), 32 * 31 - 79);
    assert!(
        rows(&across)
            .iter()
            .all(|row| row[0].contains("L:") && row[1].contains("R:"))
    );

    folder.write("more.csv", "source,target\na0,a1\nb0,b1\n");
    folder.write("pairs.csv", "a0,a1\n");
    let pooled = folder.run("links teams.csv more.csv --pairs pairs.csv");
    assert_eq!(rows(&pooled)[0][2].parse(), Ok(1.0));
}

#[test]
fn bad_questions_are_refused() {
    let folder = with_teams();
    folder.write("pairs.csv", "source,target\na0,nobody\n");
    folder.refuses("links teams.csv", "--top");
    folder.refuses(
        "links teams.csv --top 1 --pairs pairs.csv",
        "cannot be used with",
    );
    folder.refuses(
        "links teams.csv --pairs pairs.csv",
        "no node named \"nobody\"",
    );
    folder.refuses(
        "links teams.csv --top 1 --node nobody",
        "no node named \"nobody\"",
    );
    folder.refuses(
        "links teams.csv --top 1 --hidden-share 1",
        "--hidden-share must",
    );
    folder.refuses("links teams.csv --top 1 -o teams.csv", "teams.csv");
}
