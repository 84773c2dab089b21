use crate::support::Folder;

#[test]
fn a_draw_from_a_graphon_fits() {
    let folder = Folder::new();
    folder.run("sample --paper-graphon 7 --nodes 300 -o graph.mtx");
    let text = folder.run("validate graph.mtx --plot fit.svg");
    assert!(
        text.contains("\nThe model fits") && !text.contains("objects"),
        "{text}"
    );
    let picture = folder.read("fit.svg");
    for words in [
        "The model fits",
        "Shared partners",
        "link predictor, AUC 0.",
    ] {
        assert!(picture.contains(words), "{words}");
    }
}

#[test]
fn a_ring_of_triangles_does_not() {
    let folder = Folder::new();
    let ring = (0..2000).flat_map(|i| [(i, (i + 1) % 2000), (i, (i + 2) % 2000)]);
    folder.write_graph("ring.mtx", 2000, &ring.collect::<Vec<_>>());
    let result = folder.json("validate ring.mtx --rank 1");
    assert_eq!(
        (&result["fits"], &result["rank"]),
        (&false.into(), &1.into())
    );
    assert!(
        result["verdict"]
            .as_str()
            .unwrap()
            .contains("far more triangles")
    );
    let mut ranges = result["ranges"].as_array().unwrap().iter();
    let triangles = ranges.find(|range| range["check"] == "triangles").unwrap();
    assert_eq!(triangles["observed"], 2000.0);
    assert_eq!(result["scores"][1]["predictor"], "link_predictor");
    assert!(result["scores"][1]["auc"].as_f64().unwrap() > 0.9);

    let refusal = folder
        .command("validate ring.mtx ring.mtx")
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("several networks"));
}
