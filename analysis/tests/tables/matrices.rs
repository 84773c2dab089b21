use lrgraphon_analysis::table::*;

use crate::lend::*;

#[test]
fn a_matrix_stays_in_place_unless_its_lines_move() {
    let read = |text| matrix(text, false, &r());
    assert!(gives(read("_,_,_;0,5,5;5,0,0;5,0,0"), [0, 0], "").in_place);
    assert!(gives(read("@,a,b;a,0,1;b,1,0"), [2, 0], "").in_place);
    let sides = gives(read("_,_,_;1,0,1;0,1,1"), [5, 0], "");
    assert_eq!(
        (&*names(&sides), sides.in_place),
        ("L:1 L:2 R:1 R:2 R:3", true)
    );
    assert_eq!(
        gives(read("@,x,y;a,1,0;b,0,1"), [4, 0], "").sides,
        [0, 0, 1, 1]
    );
    assert_eq!(
        arcs(&gives(read("@,c,b,a;a,1,0,0;b,0,0,1;c,0,0,0"), [3, 2], "")),
        "a>c b>a"
    );
    gives(
        read("@,a,b, a;a,0,1,1;b,1,0,1; a,1,1,0"),
        [3, 0],
        "named \"a\" but for spaces",
    );
    refused(read("@,other,b;a,0,1;b,1,0"), "\"other\" has no row");
    refused(
        read("@,b,a,b,a;a,0,1,0,1;b,1,0,0,0;a,0,0,0,0;b,1,0,0,0"),
        "repeat",
    );
    let one_set = Options {
        one_set: true,
        ..r()
    };
    assert!(
        gives(matrix("_,_,_;1,0,1;0,1,1", false, &one_set), [5, 4], "")
            .sides
            .is_empty()
    );
}

#[test]
fn a_cross_tabulation_joins_its_names() {
    assert_eq!(
        arcs(&gives(
            matrix("@,b, c;a,1,0;b ,0,2", true, &r()),
            [3, 2],
            ""
        )),
        "a>b b>c"
    );
    assert_eq!(
        gives(matrix("@,x,y;a,1,0;b,0,2", true, &r()), [4, 0], "")
            .sides
            .len(),
        4
    );
    let directed = Options {
        directed: true,
        ..r()
    };
    gives(matrix("@,x,y;a,1,0;b,0,2", true, &directed), [4, 2], "");
    refused(
        matrix("@,x,y;a,1,0;b,0,1", false, &directed),
        "both bipartite and directed",
    );
}

#[test]
fn a_narrow_matrix_may_list_edges() {
    assert_eq!(
        arcs(&gives(matrix("_,_;1,2;2,3;5,1", false, &r()), [4, 3], "")),
        "1>2 2>3 5>1"
    );
    gives(
        matrix("from,to,weight;1,2,0;2,3,1;3,4,-1;4,5,0", false, &r()),
        [5, 2],
        "",
    );
    gives(matrix("_,_;1,3;2,4", false, &r()), [0, 0], "list of edges");
    gives(
        matrix("_,_,_;1,2,0.5;2,3,0.5;3,4,0.5;4,1,0.5", false, &r()),
        [7, 0],
        "list of edges",
    );
    refused(
        matrix("_,_,_;0,1,2;3,4,5;6,7,8;9,10,11", false, &python()),
        "EdgeList(x)",
    );
    refused(
        matrix("_,_,_,_;0,1,2,3;1,2,3,4", false, &python()),
        "from_edge_index",
    );
    assert_eq!(
        gives(matrix("_,_;1,1", false, &two_sided()), [3, 0], "").sides,
        [0, 1, 1]
    );
}

#[test]
fn the_first_missing_cell_is_named_in_the_language_s_order() {
    let text = "_,_,_;NA,0,NA;NA,0,1;0,1,0";
    assert_eq!(
        refused(matrix(text, false, &r()), "at [2, 1]").missing,
        Some([1, 0])
    );
    refused(
        matrix(text, false, &python()),
        "x[0, 2] is missing; pass na=\"zero\"",
    );
    refused(
        matrix("_,_,_;NA,0,1;0,1,1", false, &python()),
        "x[0, 0], from 'L:0' to 'R:0', is missing",
    );
}

#[test]
fn margins_are_left_out() {
    let bare = "_,_,_,_,_;0,1,1,0,2;1,0,1,1,3;1,1,0,1,3;0,1,1,0,2;2,3,3,2,10";
    gives(matrix(bare, false, &python()), [4, 10], "");
    let added = "@,x,y,z,Sum;a,1,0,2,3;b,0,1,1,2;Sum,1,1,3,5";
    assert_eq!(
        arcs(&gives(matrix(added, true, &r()), [5, 4], "")),
        "a>x a>z b>y b>z"
    );
}
