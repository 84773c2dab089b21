use crate::check::{refused, try_read};

#[test]
fn a_tiny_file_cannot_declare_a_huge_graph() {
    for size in ["100000001", "4294967297", "99999999999999999999999"] {
        let market = format!("%%MatrixMarket matrix coordinate pattern general\n{size} {size} 0\n");
        refused(market, "", 2, "limit");
        refused(format!("*Vertices {size}\n"), "", 1, "limit");
        refused(
            format!("% sym unweighted\n% 1 {size} {size}\n1 2\n"),
            "",
            2,
            "limit",
        );
        for text in [
            "p edge N 0\n",
            "N,0,u,g,2,Int64,simplegraph\n",
            "dl n=N\ndata:\n",
        ] {
            refused(text.replace('N', size), "", 1, "limit");
        }
        refused(format!("{size} 0\n"), "--format metis", 1, "limit");
        refused(format!("# Nodes: {size} Edges: 1\n1 2\n"), "", 1, "limit");
    }
    refused("1 2\n", "--nodes 100000001", 0, "limit");
    refused(
        "%%MatrixMarket matrix array real general\n90000000 90000000\n1\n",
        "",
        3,
        "ends before",
    );
}

#[test]
fn nodes_that_could_not_be_fitted_are_refused_before_they_are_named() {
    if lrgraphon_system::available_memory() as u64 > 40_000_000_000 {
        return;
    }
    for text in [
        "%%MatrixMarket matrix coordinate pattern general\nN N 1\n1 2\n",
        "*Vertices N\n*Edges\n1 2\n",
        "% sym unweighted\n% 1 N N\n1 2\n",
        "p edge N 1\ne 1 2\n",
        "N,1,u,graph\n1,2\n",
        "N 1\n2\n1\n",
        "dl n=N format=edgelist1\ndata:\n1 2\n",
    ] {
        let error = try_read(text.replace('N', "90000000"), "").unwrap_err();
        assert!(error.message.contains("not enough memory"), "{error}");
    }
}

#[test]
fn links_between_subgraphs_cannot_multiply_without_bound() {
    let nodes: String = (0..5000).map(|node| format!("{node} ")).collect();
    refused(
        format!("graph {{ {{{nodes}}} -- {{{nodes}}} }}"),
        "",
        1,
        "limit",
    );
}

#[test]
fn long_lines_names_and_rows() {
    refused(format!("1 2\n{}\n", "x".repeat(17 << 20)), "", 2, "16 MiB");
    refused(format!("a b\nb {}\n", "x".repeat(70_000)), "", 2, "limit");
    refused("1,".repeat(1_000_001), "--delimiter ,", 1, "columns");
}

#[test]
fn deep_nesting() {
    refused(format!("graph {}", "{".repeat(100_000)), "", 1, "nesting");
    let wrapped = format!("{}1{}", "{\"graph\":".repeat(1000), "}".repeat(1000));
    refused(wrapped, "", 1, "nesting");
    refused(
        format!("graph [ {}", "a [ ".repeat(100_000)),
        "",
        1,
        "nesting",
    );
    refused(
        format!("<graphml>{}", "<graph><node id='a'>".repeat(100_000)),
        "",
        1,
        "nesting",
    );
}

#[test]
fn entities_that_a_document_defines_are_not_expanded() {
    let text = "<!DOCTYPE gexf [<!ENTITY a \"xx\"><!ENTITY b \"&a;&a;\">]><gexf><graph><node id=\"&b;\"/></graph></gexf>";
    crate::check::reads(text, "", "&b;");
}
