use lrgraphon_analysis::table::*;

use crate::lend::*;

const PAIRS: [[&str; 2]; 5] = [
    ["alder", "birch"],
    ["birch", "cedar"],
    ["alder", "cedar"],
    ["cedar", "elm"],
    ["elm", "fir"],
];
const VISITS: &str = "@,e1,e2,e3;alder,1,0,1;birch,0,1,1;cedar,1,1,0;elm,0,0,1;fir,1,0,0";

/// `row` has `A` and `B` for the ends of each pair, and `K` for its cell of `extra`.
fn table(header: &str, row: &str, extra: &str) -> String {
    let cells = PAIRS.iter().zip(extra.split(' ').cycle());
    let rows = cells.map(|([one, other], extra)| {
        row.replace('A', one)
            .replace('B', other)
            .replace('K', extra)
    });
    format!("{header};{}", Vec::from_iter(rows).join(";"))
}

#[test]
fn row_names_are_no_nodes() {
    for name in [
        "",
        "@",
        "@key",
        "X",
        "V1",
        "...1",
        "Unnamed: 0",
        "Unnamed..0",
        "rn",
        "index",
    ] {
        gives(
            frame(
                &table(&format!("{name},one,other"), "K,A,B", "5 4 3 2 1"),
                &r(),
            ),
            [5, 5],
            "",
        );
    }
    gives(
        frame(&table("Unnamed: 0,one,other", "K,A,B", "0 1"), &r()),
        [5, 5],
        "",
    );
    gives(
        frame(&table("X.1,X,one,other", "K,K,A,B", "1 2 3 4 5"), &r()),
        [5, 5],
        "",
    );
    let numbered = table("id,one,other", "K,A,B", "1 2 3 4 5");
    gives(
        frame(&numbered, &python()),
        [5, 5],
        "columns 'one' and 'other'",
    );
    gives(frame("X,i,j;1,a,b;2,a,c", &r()), [3, 2], "");
    gives(
        frame("X,Y,weight;1,2,7;2,3,7;3,4,7;4,1,7", &r()),
        [4, 4],
        "",
    );
    gives(
        frame("V1,V2,V3;1,2,1;2,3,2;3,4,3;4,5,1;5,6,2;6,1,3", &r()),
        [6, 6],
        "",
    );
    gives(
        held(
            "_,_,_;1,2,2;2,3,3;3,4,1;4,5,2;5,6,3;6,1,1",
            Holder::Rows,
            &python(),
        ),
        [6, 6],
        "",
    );
}

#[test]
fn an_index_may_be_an_end() {
    let by_role = table("@event,source,target", "K,A,B", "1 2 3 4 5");
    gives(held(&by_role, Holder::Crossed, &python()), [5, 5], "");
    gives(frame(&table("@from,to", "A,B", ""), &python()), [5, 5], "");
    gives(
        frame(&table("@giver,taker,z", "A,B,7", ""), &python()),
        [5, 5],
        "",
    );
}

#[test]
fn a_header_and_a_first_edge_are_told_apart() {
    gives(frame(&table("V1,V2;from,to", "A,B", ""), &r()), [5, 5], "");
    gives(
        frame(&table("V1,V2,V3;NA,one,other", "K,A,B", "1 2 3 4 5"), &r()),
        [5, 5],
        "",
    );
    assert_eq!(
        names(&frame("0,1;source,target;3,1;1,2", &python()).unwrap()),
        "1 2 3"
    );
    let lost = gives(
        frame("ida,jon;jon,kim;kim,lev;ida,kim", &python()),
        [4, 4],
        "",
    );
    assert_eq!(arcs(&lost), "ida>jon jon>kim kim>lev ida>kim");
    gives(frame("X7,X2;2,3;3,7;3,4", &r()), [4, 4], "first edge");
    gives(
        frame("zoe,jon;jon,kim;kim,lev;lev,jon", &r()),
        [3, 3],
        "`header = FALSE`",
    );
    let advised = Options {
        header: Some(false),
        ..r()
    };
    gives(
        frame("zoe,jon;jon,kim;kim,lev;lev,jon", &advised),
        [4, 4],
        "",
    );
    gives(frame("a,b;a,b;b,c;c,a", &r()), [3, 3], "");
}

#[test]
fn times_and_relations_are_passed_over() {
    let contacts = "20,1,2;40,2,3;60,3,1;80,3,4;100,4,1";
    gives(frame(&format!("t,i,j;{contacts}"), &r()), [4, 5], "");
    gives(
        frame(&format!("V1,V2,V3;{contacts}"), &r()),
        [9, 5],
        "may be in \"V2\" and",
    );
    gives(
        held(&format!("_,_,_;{contacts}"), Holder::Rows, &python()),
        [9, 5],
        "the nodes may be in 1 and 2",
    );
    gives(
        frame(&table("year,p1,p2", "K,A,B", "2001 2002 2003"), &r()),
        [5, 5],
        "",
    );
    gives(
        frame(&table("subject,verb,object", "A,K,B", "knows owes"), &r()),
        [5, 5],
        "",
    );
    let moved = "\"one\" and \"other\", which look more";
    for when in ["0.125 0.25 0.375", "2020-01-02 2020-01-03"] {
        gives(
            frame(&table("when,one,other", "K,A,B", when), &r()),
            [5, 5],
            moved,
        );
    }
    gives(
        frame(&table("one,relation,other", "A,K,B", "p q r s t"), &r()),
        [5, 5],
        moved,
    );
    gives(
        held(&table("_,_,_", "A,pp,B", ""), Holder::Rows, &python()),
        [5, 5],
        "columns 0 and 2, which",
    );
    gives(
        frame(&table("member,club,sponsor", "A,K,B", "p q"), &r()),
        [6, 5],
        "may be in \"member\" and \"sponsor\"",
    );
    gives(
        frame(&table("guest,day,bill", "A,K,1K", "1 2 3 4 5"), &r()),
        [9, 5],
        "\"day\" may not hold",
    );
}

#[test]
fn a_long_list_is_known_by_its_values() {
    let pairs = || {
        (0..30)
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .filter(|(i, j)| (i * 7 + j * 3) % 5 < 2)
    };
    let size = pairs().count();
    let contact = |(k, (i, j))| {
        format!(
            ";{},{},{},c{},c{}",
            20 * k,
            1000 + i,
            1000 + j,
            i % 2,
            j % 2
        )
    };
    let contacts: String = pairs()
        .cycle()
        .take(8 * size)
        .enumerate()
        .map(contact)
        .collect();
    gives(
        frame(&format!("V1,V2,V3,V4,V5{contacts}"), &r()),
        [30, 8 * size],
        "\"V2\" and \"V3\", which",
    );
    for most in [5, 30, 80] {
        let rows: String = pairs()
            .map(|(i, j)| format!(";{i},{j},{}", 1 + (i * i + 11 * j) % most))
            .collect();
        gives(frame(&format!("V1,V2,V3{rows}"), &r()), [30, size], "");
    }
}

#[test]
fn the_source_is_found_by_its_name() {
    let directed = Options {
        directed: true,
        ..r()
    };
    for header in [
        "post,pre",
        "callee,caller",
        "cited,citing",
        "taker,giver",
        "to_id,from_id",
    ] {
        let network = gives(
            frame(&format!("{header};b,a;c,a;c,b"), &directed),
            [3, 3],
            "",
        );
        assert_eq!(arcs(&network), "a>b a>c b>c", "{header}");
    }
    gives(
        frame("head,tail;b,a;c,a;c,b", &directed),
        [3, 3],
        "c(\"tail\", \"head\")",
    );
}

#[test]
fn a_survey_gives_every_choice() {
    let survey = "child,age,pal1,pal2;ida,9,jon,kim;jon,9,kim,NA;kim,8,lev,ida;lev,9,,";
    let network = gives(frame(survey, &r()), [4, 5], "");
    assert_eq!(arcs(&network), "ida>jon ida>kim jon>kim kim>lev kim>ida");
    assert!(
        network
            .read_as
            .ends_with("\"pal1\" and \"pal2\"; left out: \"age\"")
    );
}

#[test]
fn weights_matter_where_they_are_zero_or_missing() {
    for name in ["weight", "Count", "N", "visits", "val"] {
        for weights in ["1 -2 0 1 0", "TRUE TRUE FALSE TRUE FALSE"] {
            gives(
                frame(&table(&format!("one,other,{name}"), "A,B,K", weights), &r()),
                [5, 3],
                "",
            );
        }
    }
    let weighted = |header, weights, options| frame(&table(header, "A,B,K", weights), options);
    let (r, python) = (&r(), &python());
    gives(
        weighted("V1,V2,V3", "1 1 0 1 0", r),
        [5, 5],
        "column \"V3\" is zero in 2 rows",
    );
    gives(
        weighted("_,_,_", "0 1 2 3 4", python),
        [5, 5],
        "column 2 is zero in 1 row: it may be a time",
    );
    gives(
        weighted("one,other,weight", "-1 -2 0 1 2", r),
        [5, 5],
        "more are negative",
    );
    gives(weighted("one,other,time", "0 1 2 3 4", r), [5, 5], "");
    gives(
        weighted("one,other,weight", "1 NA 1 1 1", r),
        [5, 5],
        "missing in 1 row",
    );
    let [zero, unobserved] =
        [Missing::Zero, Missing::Unobserved].map(|na| Options { na, ..r.clone() });
    assert_eq!(
        gives(
            weighted("one,other,weight", "1 NA 1 1 1", &zero),
            [5, 4],
            ""
        )
        .missing,
        1
    );
    let network = gives(
        weighted("one,other,weight", "1 NA 1 1 1", &unobserved),
        [5, 4],
        "",
    );
    assert_eq!(network.unobserved, [[1], [2]]);
}

#[test]
fn nodes_keep_their_order_and_their_identity() {
    let of = |text| names(&frame(text, &r()).unwrap());
    assert_eq!(of("from,to;9,1e5;1e5,4"), "4 9 100000");
    assert_eq!(of("from,to;1e15,-3"), "-3 1000000000000000");
    assert_eq!(of("from,to;c, b;b\u{a0},\ta"), "c b a");
    assert_eq!(of("from,to;Ren\u{e9}e,b;b,Rene\u{301}e"), "Ren\u{e9}e b");
    assert_eq!(of("from,to;01,02;02,03;03,7B"), "1 02 03 7B");
    gives(
        frame("from,to;910000000000000003,1;910000000000000040,2", &r()),
        [3, 2],
        "2^53",
    );
    gives(frame("from,to;a,b;b,nan", &r()), [3, 2], "missing value");
    gives(frame("from,to;01,x;1,y;y,x", &r()), [4, 3], "same number");
    refused(frame("w,b;0.5,1", &r()), "must be whole");
    refused(frame("a;1;2", &r()), "two columns");
    let ratings = "user,item;1,1;1,2;2,3;3,1";
    gives(
        frame(ratings, &r()),
        [3, 4],
        "\"user\" and \"item\" were read as numbers of one set",
    );
    assert_eq!(
        names(&gives(frame(ratings, &two_sided()), [6, 4], "")),
        "L:1 L:2 L:3 R:1 R:2 R:3"
    );
}

#[test]
fn levels_and_declared_nodes_are_kept() {
    let factor = |name, codes, levels| Column {
        meaning: Meaning::Factor,
        ..Column::new(
            Some(name),
            Values::Coded {
                codes,
                first: 1,
                levels,
            },
        )
    };
    let mut frame = Frame {
        columns: vec![
            factor("a", &[1, 2], &["x", "y"]),
            factor("b", &[2, 1], &["z", "y", "w"]),
        ],
        ..Frame::default()
    };
    assert_eq!(names(&read_frame(&frame, &r()).unwrap()), "x y z w");
    frame.nodes[0] = Some(Column::new(
        None,
        Values::Text(&[Some("z"), Some(" y"), Some("x")]),
    ));
    let network = read_frame(&frame, &r()).unwrap();
    assert_eq!((&*names(&network), &*arcs(&network)), ("z y x", "x>y y>z"));
    frame.nodes[0] = Some(Column::new(None, Values::Text(&[Some("x"), Some("y")])));
    refused(
        read_frame(&frame, &r()),
        "\"z\" has an edge but is not in `nodes`",
    );
}

#[test]
fn a_missing_end_is_named_or_gives_no_edge() {
    let gaps = "w,from,to;1,a,b;1,b,NA;1,c,a;1,d, ";
    assert_eq!(
        refused(frame(gaps, &r()), "`na = \"zero\"`").missing,
        Some([1, 2])
    );
    refused(
        frame(gaps, &python()),
        "row 1 of the column 'to' is missing",
    );
    let zero = Options {
        na: Missing::Zero,
        ..r()
    };
    assert_eq!(gives(frame(gaps, &zero), [4, 2], "").missing, 2);
}

#[test]
fn a_frame_of_cells_is_a_matrix() {
    gives(
        held("_,_,_;a,b,c;0,1,0;1,0,1;0,1,0", Holder::Rows, &python()),
        [3, 4],
        "",
    );
    for text in [
        "@,a,b,c;a,0,1,0;b,1,0,1;c,0,1,0",
        "X,c,a,b;a,0,-,1;b,1,1,-;c,-,0,1",
        "a,b,c;0,1,0;1,0,1;0,1,0",
    ] {
        assert_eq!(names(&gives(frame(text, &r()), [3, 4], "")), "a b c");
    }
    gives(frame("X,X7,A.B;7,0,1;A B,1,0", &r()), [2, 2], "");
    refused(
        frame("@,a,b,z;a,0,1,0;b,1,0,1;c,0,1,0", &python()),
        "same nodes",
    );
    refused(
        frame("@,a,b,c;a,0,1,NA;b,1,0,1;c,0,1,0", &python()),
        "x[0, 2], from 'a' to 'c', is missing",
    );
    refused(
        frame("a,b,w;1,2,1;2,3,1;3,4,1", &r()),
        "could be an adjacency",
    );
    let small = "0,1,2;0,1,5;1,2,1;3,4,2";
    gives(frame(small, &python()), [3, 8], "list of edges");
    gives(held(small, Holder::Edges, &python()), [5, 3], "");
}

#[test]
fn a_two_mode_table_gives_both_sides() {
    let counts = "@,e1,e2,e3;alder,1,0,1;birch,0,2,2;cedar,3,3,0;elm,0,0,4;fir,5,0,0";
    let ids = "id,e1,e2,e3;11,1,0,1;12,0,1,1;13,1,1,0;14,0,0,1;15,1,0,0";
    for text in [
        VISITS,
        counts,
        ids,
        &VISITS.replace('@', "X"),
        &VISITS.replace("e1,e2,e3", "u,v,w"),
    ] {
        gives(frame(text, &r()), [8, 8], "read as a two-mode table");
        assert_eq!(
            gives(frame(text, &two_sided()), [8, 8], "").sides,
            [0, 0, 0, 0, 0, 1, 1, 1]
        );
    }
    gives(
        frame("@,e1,e2;a,1,0;b,0,1;c,1,1;d,0,0;e,1,0", &r()),
        [7, 5],
        "two-mode table",
    );
    gives(
        frame(&VISITS.replace("e1,e2,e3", "birch,gorse,elm"), &r()),
        [6, 8],
        "one name as one node",
    );
    gives(
        frame("@,e1,e2,e3;a,2,1,2;b,2,3,3;c,4,4,3;d,4,4,5;e,6,5,5", &r()),
        [8, 15],
        "could be a two-mode",
    );
    refused(frame("e1,e2,e3;1,0,1;0,1,1;1,1,0;0,0,1", &r()), "two-mode");
    refused(
        frame("@,e1,e2,e3;a,1,0,1;b,0,1,1;c,1,1,0", &r()),
        "two-mode",
    );
    refused(
        held("@row,1,2;1,1,0;2,0,1;3,0,1", Holder::Crossed, &python()),
        "two-mode",
    );
    let margins = "@guest,july,june,All;a,0,1,1;b,1,1,2;c,1,0,1;All,2,2,4";
    assert_eq!(
        names(&gives(
            held(margins, Holder::Crossed, &two_sided()),
            [5, 4],
            ""
        )),
        "a b c july june"
    );
}
