//! The model file: what it promises, and what is refused.

use serde_json::{Value, json};

use crate::support::*;

fn version_1() -> String {
    std::fs::read_to_string(shared_tests().join("compat/model-v1.json")).unwrap()
}

#[test]
fn a_version_1_file_opens_in_every_command() {
    let folder = Folder::new();
    folder.write("m.json", version_1());
    let model = folder.read_json("m.json");
    let (p, nodes) = (probabilities(&model), typed::<usize>(&model["nodes"]));
    let matrix: Vec<Vec<f64>> = (0..nodes)
        .map(|i| (0..nodes).map(|j| p(i, j)).collect())
        .collect();
    let predicted = folder.json("predict m.json --matrix");
    assert_close(
        &predicted["probabilities"],
        &json!(matrix),
        1e-12,
        "the matrix",
    );
    assert_eq!(predicted["node_names"], model["node_names"]);

    // Its nodes form two communities, which its order keeps apart.
    let points = &folder.json("graphon m.json --at 0.2 0.2 --at 0.2 0.8 --at 0.8 0.8")["points"];
    let values = [0, 1, 2].map(|point| typed::<f64>(&points[point]["value"]));
    assert!(
        values[0] > 0.5 && values[1] < 0.2 && values[2] > 0.5,
        "{values:?}"
    );
    let density = matrix.concat().iter().sum::<f64>() / (nodes * (nodes - 1)) as f64;
    assert_close(
        &folder.json("motifs m.json")["model"]["edge"],
        &json!(density),
        0.05,
        "density",
    );
    assert_has(&folder.run("sample m.json"), "Zoë");
}

#[test]
fn a_fit_has_every_field_of_version_1() {
    let (old, new): (Value, _) = (
        serde_json::from_str(&version_1()).unwrap(),
        Folder::with_model().read_json("model.json"),
    );
    for (key, value) in old.as_object().unwrap() {
        assert!(new.get(key).is_some(), "{key} is gone");
        assert_eq!(new[key].is_array(), value.is_array(), "{key}");
    }
}

#[test]
fn numbers_survive_exactly() {
    let mut bits = 0x9e37_79b9_7f4a_7c15_u64;
    let random = std::iter::repeat_with(|| {
        bits = bits.wrapping_mul(6364136223846793005).wrapping_add(1);
        f64::from_bits(bits)
    });
    let values: Vec<f64> = [5e-324, f64::MAX, 0.1]
        .into_iter()
        .chain(random)
        .filter(|x| x.is_finite())
        .take(3000)
        .collect();
    let names: Vec<_> = (0..values.len()).map(|node| node.to_string()).collect();
    let components: Vec<_> = values.chunks(1).collect();
    let folder = Folder::new();
    let model = json!({"format_version": 1, "nodes": 3000, "rank": 1, "eigenvalues": [1], "node_names": names, "components": components});
    folder.write("m.json", model.to_string());
    let printed = folder.run("predict m.json --components");
    assert!(
        rows(&printed)
            .iter()
            .map(|row| row[1].parse::<f64>().unwrap())
            .eq(values)
    );
}

#[test]
fn unknown_fields_and_a_byte_order_mark_are_passed_over() {
    let file = version_1().replacen('{', "\u{feff}{\"added_later\": [{\"a\": \"\\\",\"}],", 1);
    let read = |text: &str| read_model(text.as_bytes()).unwrap();
    assert_eq!(
        read(&file).model().unwrap(),
        read(&version_1()).model().unwrap()
    );
}

#[test]
fn damage_is_refused_by_its_cause() {
    let folder = Folder::new();
    let sound = json!({
        "format_version": 1, "nodes": 2, "rank": 1, "eigenvalues": [0.5],
        "node_names": ["a", "b"], "components": [[1], [1]], "order": [1, 0],
    });
    folder.write("m.json", sound.to_string());
    assert_has(&folder.run("predict m.json --pair a b"), "a,b,0.5");
    for (key, value, cause) in [
        (
            "format_version",
            json!(3),
            "m.json: the model file is from a newer lrgraphon",
        ),
        ("format_version", json!(0), "no format_version 0"),
        ("format_version", json!("1"), "damaged"),
        ("nodes", json!(1u64 << 60), "node_names has length 2"),
        ("nodes", json!(-2), "damaged"),
        ("nodes", json!(0), "no nodes"),
        ("rank", json!(2), "eigenvalues has length 1, but rank is 2"),
        ("rank", json!(257), "limit of 256"),
        ("eigenvalues", json!([null]), "damaged"),
        (
            "node_names",
            json!(["a", "a"]),
            "two nodes have the name \"a\"",
        ),
        ("components", json!([[1]]), "components has length 1"),
        ("components", json!([[1], [1, 2]]), "differ in length"),
        (
            "components",
            json!([[], []]),
            "a row of components has length 0",
        ),
        ("order", json!([1, 1]), "each node once"),
        ("order", json!([0, 2]), "each node once"),
        ("note", json!("x".repeat(2 << 20)), "limit of 1 MiB"),
    ] {
        let mut damaged = sound.clone();
        damaged[key] = value;
        folder.write("m.json", damaged.to_string());
        folder.refuses("predict m.json --matrix", cause);
    }
    for (contents, cause) in [
        (String::new(), "empty"),
        ("1 2\n2 3\n".into(), "not a model file"),
        ("{}".into(), "lacks format_version"),
        (format!("{sound}{sound}"), "trailing characters"),
        (sound.to_string().replace("0.5", "1e999"), "out of range"),
        (
            r#"{"format_version": 7, "components": "elsewhere"}"#.into(),
            "newer",
        ),
        (format!("{{\"deep\": {}", "[".repeat(200_000)), "ends early"),
    ] {
        folder.write("m.json", contents);
        folder.refuses("motifs m.json", cause);
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let file = version_1();
    let whole = file.trim_end().as_bytes();
    for length in 1..whole.len() {
        let error = read_model(&whole[..length]).unwrap_err();
        assert_has(&error.to_string(), "damaged");
    }
}
