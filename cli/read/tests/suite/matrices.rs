use crate::check::{all_read, notes, reads, refused, warns};

#[test]
fn with_names() {
    all_read(
        &[
            "\"\",\"a\",\"b\",\"c\"\n\"a\",0,1,0\n\"b\",1,0,2\n\"c\",0,2,0\n",
            "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 1\n\"c\" 0 1 0\n",
            "a\tb\tc\na\t0\t1\t0\nb\t1\t0\t1\nc\t0\t1\t0\n",
            "name,a,b,c,\na,0,1,0,\nb,0,0,-1,\nc,0,0,0,\n",
            ";a;b;c\na;0;0,5;0\nb;0,5;0;1,5\nc;0;1,5;0\n",
            "a,b,c\n0,1,0\n1,0,1\n0,1,0\n",
            "a,0,1,0\nb,1,0,1\nc,0,1,0\n",
            ",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n",
            ",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,TRUE\nc,FALSE,TRUE,FALSE\n",
            "Contacts,,,\n,,,\n,A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0\n,,,\n",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"a\",0,1,0\n\"b\",1,0,1\n\"c\",0,1,0\n",
            ",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
            ",,a,b,c\n,a,0,1,0\n,b,1,0,1\n,c,0,1,0\n",
            "  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n",
        ],
        "a~b|b~c",
    );
    reads(",A.B,X7\nA B,0,1\n7,1,0\n", "", "A B~7");
    reads(",from,to\nfrom,0,1\nto,1,0\n", "", "from~to");
    reads(",a,#b\na,0,1\n#b,1,0\n", "", "a~#b");
    reads(",30,10,20\n10,0,0,1\n20,0,1,0\n30,0,0,0\n", "", "10~20|30");
}

#[test]
fn with_numbers_for_names() {
    all_read(
        &[
            "0 1 0\n1 0 1\n0 1 0\n",
            "0,5,0\n5,0,7\n0,7,0\n",
            "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n",
            "\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 0\n\"2\" 1 0 1\n\"3\" 0 1 0\n",
            "id,1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n",
            "1,2,3\n0,1,0\n1,0,1\n0,1,0\n",
            "1,0,1,0\n2,1,0,1\n3,0,1,0\n",
        ],
        "1~2|2~3",
    );
    all_read(
        &[
            ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
            "0,1,2\n0,1,0\n1,0,1\n0,1,0\n",
        ],
        "0~1|1~2",
    );
    reads("0 0 0\n0 0 0\n0 0 0\n", "", "1|2|3");
}

#[test]
fn a_table_that_may_be_either_needs_a_flag() {
    let text = "1 1 0\n2 0 3\n1 3 4\n";
    refused(text, "", 1, "--format matrix");
    reads(text, "--format matrix", "1~1|1~2|2~3|3~1|3~3");
    reads(text, "--format edgelist", "1~1|2~0|1~3");
}

#[test]
fn missing_cells_are_refused_by_name() {
    for cell in ["NA", "", "NaN"] {
        let text = format!(",a,b,c\na,0,1,0\nb,{cell},0,1\nc,0,1,0\n");
        refused(&text, "", 3, "row \"b\", column \"a\"");
        reads(&text, "--na zero", "a~b|b~c");
    }
    for text in [
        "NA,1,0\n1,NA,1\n0,1,NA\n",
        ",1,0\n1,,1\n0,1,\n",
        "NA 5 0\n5 NA 7\n0 7 NA\n",
        "x 1 0\n1 x 1\n0 1 x\n",
    ] {
        reads(text, "", "1~2|2~3");
        refused(text, "--bipartite", 1, "row 1, column 1");
    }
    refused("a,b,c,\n0,2,0,a\n2,0,1,b\n0,1,0,c\n", "", 2, "column");
    refused("0 1 NA\n1 0 1\n0 1 0\n", "", 1, "row 1, column 3");
    refused(
        ",a,b,c\na,0,1,0\nb,1,0,x\nc,0,1,0\n",
        "--na zero",
        3,
        "not a number",
    );
    let triangle = ",a,b,c\na,0\nb,1,0\nc,0,1,0\n";
    refused(triangle, "", 2, "--na zero");
    reads(triangle, "--na zero", "a~b|b~c");
}

#[test]
fn a_missing_diagonal_is_no_error() {
    all_read(
        &[
            ",a,b,c\na,-,1,0\nb,1,-,1\nc,0,1,-\n",
            ",a,b,c\na,X,1,0\nb,1,X,1\nc,0,1,X\n",
            "\ta\tb\tc\na\t\t1\t0\nb\t1\t\t1\nc\t0\t1\n",
            ",c,a,b\na,0,NA,1\nb,1,1,NA\nc,NA,0,1\n",
        ],
        "a~b|b~c",
    );
    refused(",c,a,b\na,NA,0,1\nb,1,1,0\nc,0,0,1\n", "", 2, "--na zero");
    refused(",x,y,z\na,NA,0,1\nb,1,1,0\n", "", 2, "--na zero");
}

#[test]
fn matrix_market_entries_add_up() {
    let banner = "%%MatrixMarket matrix coordinate real general\n";
    let text = format!("{banner}3 3 6\n1 2 1.0d0\n1 3 2\n1 2 5D-1\n2 3 1d0\n1 3 -2\n3 3 NaN\n");
    reads(&text, "", "1~2|2~3");
    reads(&text, "--min-weight 1.5", "1~2|3");
}

#[test]
fn shapes_that_are_not_square() {
    reads(",x,y,z\na,1,0,0\nb,0,1,1\n", "", "a~x|b~y|b~z");
    let bare = "1 0 0 1\n0 1 1 0\n";
    refused(bare, "", 1, "--bipartite");
    reads(bare, "--bipartite", "L:1~R:1|L:1~R:4|L:2~R:2|L:2~R:3");
    warns(
        &reads(",a,b,c\na,0,1,0\nb,1,0,1\n", "", "a~b|b~c"),
        "one name as one node",
    );
    refused("0 1 0 1\n1 0 1\n0 1 0 1\n1 0 1 0\n", "", 2, "3 cells");
    refused(",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0\n", "", 1, "--bipartite");
    notes(
        &reads(",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", "", "a~b"),
        "sums",
    );
}

#[test]
fn the_filter_drops_light_cells() {
    reads(
        ",a,b,c\na,0,0.2,0\nb,0.2,0,0.9\nc,0,0.9,0\n",
        "--min-weight 0.5",
        "a|b~c",
    );
}

#[test]
fn matrix_market() {
    all_read(
        &[
            "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 2\n2 1\n3 2\n",
            "%MatrixMarket matrix coordinate pattern general\n% 4 4 2\n2 1\n3 2\n",
            "%MatrixMarket matrix coordinate real general\n% 2 4 4\n2 1 5\n3 2 5\n",
            "%MatrixMarket matrix coordinate real general\n% 3 4 4\n4 4 2\n2 1 5\n3 2 5\n",
            "%MatrixMarket matrix coordinate real general\n4 4 3\n1 2 -0.5\n2 3 1e3\n1 4 0\n",
            "%%matrixmarket MATRIX Coordinate complex hermitian\n\n4 4 2\n2 1 0 1\n3 2 1 0\n",
            "%%MatrixMarket matrix array integer general\n4 4\n0\n1\n0\n0\n0\n0\n1\n0\n0\n0\n0\n0\n0\n0\n0\n0\n",
            "%%MatrixMarket matrix array real symmetric\n4 4\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n",
            "%%MatrixMarket matrix array real skew-symmetric\n4 4\n1\n0\n0\n-1\n0\n0\n",
        ],
        "1~2|2~3|4",
    );
    let banner = "%%MatrixMarket matrix coordinate real general\n";
    reads(format!("{banner}1 2 1\n1 2 5\n"), "", "L:1~R:2|R:1");
    refused(format!("{banner}3 3 2\n1 2 1\n"), "", 2, "cut short");
    refused(
        format!("{banner}3 3 1\n1 2 1\n2 3 1\n"),
        "",
        4,
        "more entries",
    );
    refused(format!("{banner}3 3 1\n0 2 1\n"), "", 3, "from 1 to 3");
    refused(
        format!("{banner}3 3 1\n1 2 NaN\n"),
        "",
        3,
        "row 1, column 2",
    );
}
