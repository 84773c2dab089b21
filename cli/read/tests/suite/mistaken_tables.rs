//! Tables that would pass for another network than they mean.

use crate::check::{all_read, doubted, notes, reads, refused, surely_reads, try_read, warns};

#[test]
fn a_row_whose_weight_or_count_is_zero_is_no_edge() {
    all_read(
        &[
            "from,to,weight\na,a,0\na,b,1\na,c,0.0\nb,c,2\nc,d,-0\nd,a,0e+00\n",
            "\"\",\"Var1\",\"Var2\",\"Freq\"\n\"1\",\"a\",\"b\",3\n\"2\",\"b\",\"c\",1\n\"3\",\"c\",\"d\",0\n",
            "from;to;year;n_calls\na;b;0;0,5\nb;c;1;2\nc;d;1;0,0\n",
            "count\tsource\ttarget\n1\ta\tb\n1\tb\tc\n0\tc\td\n",
            "from,to,value\na,b,TRUE\nb,c,TRUE\nc,d,FALSE\nd,a,FALSE\n",
            "# source target weight\na b 1\nb c 0.01\nc d 0\nd a 0.00\n",
            "a b {'weight': 1}\nb c {'weight': 2}\nc d {'weight': 0}\nd a {'weight': 0}\n",
        ],
        "a~b|b~c|d",
    );
    let text = "from,to,weight\n1,2,1\n2,3,0\n3,4,0\n4,5,1\n5,1,1\n";
    notes(&reads(text, "", "1~2|3|4~5|5~1"), "2 edges dropped");
    reads(text, "--min-weight 0", "1~2|2~3|3~4|4~5|5~1");
    warns(&reads("from,to,w\na,b,0\n", "", "a|b"), "every weight is 0");
}

#[test]
fn zero_in_a_column_that_may_be_no_weight_is_kept_with_a_warning() {
    for text in [
        "a b 5\nb c 0\nc a 5\n",
        "from,to,sign\na,b,1\nb,c,0\nc,a,1\n",
    ] {
        warns(&reads(text, "", "a~b|b~c|c~a"), "--weight 3");
        surely_reads(text, "--weight 3", "a~b|c~a");
    }
    let logarithms = format!("from,to,weight\n{}b,c,0\n", "a,b,-1.5\n".repeat(10));
    warns(&reads(logarithms, "", "a~b|b~c"), "signed weights");
    surely_reads(
        "from,to,lang,like_count\na,b,en,0\nb,c,en,2\n",
        "",
        "a~b|b~c",
    );
    surely_reads("from,to,time\na,b,0\nb,c,20\n", "", "a~b|b~c");
}

#[test]
fn a_comment_may_be_the_header() {
    let body =
        "a\tb\tt.1\tt.2\t0.9\nb\tc\tt.2\tt.3\t0.8\nc\ta\tt.3\tt.1\t0.4\nc\td\tt.3\tt.4\t0.75\n";
    for top in [
        "#node1\tnode2",
        "# node1\tnode2",
        "# Exported today\n#gene\tpartner",
    ] {
        let text = format!("{top}\tid1\tid2\tcombined_score\n{body}");
        for flags in ["", "--header yes", "--columns 1,2"] {
            surely_reads(&text, flags, "a~b|b~c|c~a|c~d");
        }
        for flags in [
            "--min-weight 0.7 --weight combined_score",
            "--min-weight 0.7",
        ] {
            surely_reads(&text, flags, "a~b|b~c|c~d");
        }
        surely_reads(
            &text,
            "--columns id1,id2",
            "t.1~t.2|t.2~t.3|t.3~t.1|t.3~t.4",
        );
    }
    surely_reads(
        "#giver,taker,gifts\nAnn,Bob,1\nBob,Cy,2\n",
        "",
        "Ann~Bob|Bob~Cy",
    );
    surely_reads(
        "# weight of ties\n1 2 3\n2 3 3\n1 3 1\n2 1 7\n",
        "",
        "1~2|2~3|1~3",
    );
}

#[test]
fn a_column_of_row_ids_is_no_node() {
    let top = "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\n";
    let rows = "9001\t11\t12\tGA\tGB\n9017\t11\t13\tGA\tGC\n9278\t15\t12\tGE\tGB\n";
    surely_reads(format!("{top}{rows}"), "", "11~12|11~13|15~12");
    let gap = "9300\t15\t-\tGE\tGF\n";
    surely_reads(format!("{top}{rows}{gap}"), "", "GA~GB|GA~GC|GE~GB|GE~GF");
    let text = "pair_id,gene_a,gene_b\ne7,a,b\ne9,a,c\ne4,d,b\n";
    warns(&reads(text, "", "a~b|a~c|d~b"), "--columns");
}

#[test]
fn a_context_before_the_nodes_is_doubted() {
    for text in [
        "meadow,plant,pollinator,visits\nS1,clover,bee1,3\nS1,clover,bee2,4\nS2,vetch,bee3,1\n",
        "year,buyer,shop\n1990,71,5\n1990,72,6\n1991,71,6\n",
        "2020-01-01,ann,x\n2020-01-02,bob,y\n2020-01-03,ann,y\n",
    ] {
        doubted(text, "--columns 2,3");
    }
    doubted(
        "tf,relation,gene\nr1,up,g1\nr1,down,g2\nr2,up,g3\nr3,up,g1\n",
        "--columns 1,3",
    );
    doubted("E-1 a b\nE-2 a c\nE-3 d b\nE-4 d e\n", "--columns 2,3");
    doubted("5.1,3.5\n4.9,3.1\n4.7,3.2\n", "fractions");
    let labelled = "person,group,role\nAnn,x,chair\nBob,y,member\nCy,z,member\nAnn,z,member\n";
    surely_reads(labelled, "", "Ann~x|Bob~y|Cy~z|Ann~z");
}

/// The flags that a message advises, from `--format adjlist` on.
fn advised(message: &str) -> &str {
    let advice = &message[message.find("--format adjlist").expect(message)..];
    advice.split(" if ").next().unwrap()
}

#[test]
fn the_advice_on_rows_of_neighbours_reads_them_rightly() {
    let padded = "A,B,C,D\nB,C,,\nC,E,A,\nD,E,,\n";
    for text in [
        padded,
        &format!("person,friend,next,last\n{padded}"),
        "A,B,C,D\nB,C,NA,NA\nC,E,A,NA\nD,E,NA,NA\n",
        "A,B,C,D\nB,C\nC,E,A\nD,E\n",
        "A: B C D\nB: C\nC: E A\nD: E\n",
    ] {
        let message = try_read(text, "").map_or_else(
            |error| error.message,
            |network| network.warnings[0].text.clone(),
        );
        surely_reads(text, advised(&message), "A~B|A~C|A~D|B~C|C~E|D~E");
    }
    surely_reads("A: B, C\nB: C\nD:\n", "--format adjlist", "A~B|A~C|B~C|D");
    doubted(
        "student,best,next,last\n1,2,3,\n2,3,,\n3,5,1,4\n4,5,,\n5,1,,\n",
        "adjlist --header yes",
    );
    assert!(
        try_read("from,to\nsp|P1,sp|P2\nsp|P2,sp|P3\n", "")
            .unwrap()
            .warnings
            .is_empty()
    );
    doubted("1,2,3\n2,3,4\n3,1,4\n4,1,2\n", "adjlist");
    doubted("from,to\nA,B;C\nB,C\nC,A;D\n", "list in a cell");
    doubted("from,to\nA,\"B, C\"\nB,C\nC,A\n", "list in a cell");
}

#[test]
fn a_short_list_under_its_sizes_is_doubted() {
    doubted("4 3\na b\nb c\nc d\n", "size line");
    let edges = "1 2\n2 3\n3 1\n3 4\n4 5\n5 6\n6 4\n";
    for sizes in ["6 7", "7 6"] {
        doubted(&format!("{sizes}\n{edges}"), "size line");
    }
    let graph = "1~2|2~3|3~1|3~4|4~5|5~6|6~4";
    surely_reads(format!("6 7\n{edges}"), "--header yes --nodes 6", graph);
}

#[test]
fn a_table_on_its_side_is_named() {
    for text in [
        "0,1,2,2,3,4\n1,2,0,3,4,0\n",
        "0,1,2,3,4\n0,1,2,2,3\n1,2,0,3,4\n",
        "a b c c\nb c a d\n",
    ] {
        doubted(text, "transpose");
    }
    let row = |step: usize| {
        (0..20)
            .map(|k| format!("{} ", k * step % 7))
            .collect::<String>()
    };
    refused(format!("{}\n{}\n", row(2), row(3)), "", 1, "transpose");
}

#[test]
fn a_matrix_of_counts_is_doubted() {
    let counts = "4 0 2 0\n0 12 0 1\n1 1 0 0\n0 7 3 0\n9 0 0 0\n";
    doubted(counts, "--format matrix");
    doubted(
        "site,x,y,z\nA,3,2,1\nB,0,2,5\nC,1,1,0\nD,4,7,0\n",
        "--format matrix",
    );
    surely_reads(
        "1 2 7 9 0.5\n2 3 8 9 0.1\n1 3 7 5 0.2\n2 1 6 9 0.7\n",
        "",
        "1~2|2~3|1~3",
    );
    let network = try_read(counts, "--format matrix --bipartite").unwrap();
    assert_eq!((network.names.len(), network.from.len()), (9, 9));
    doubted(
        "3 5 2 8 1\n2 9 4 1 1\n7 2 2 5 3\n4 4 1 2 6\n",
        "--format matrix",
    );
}

#[test]
fn a_header_alone_is_no_edge() {
    refused("name,Alder,Birch,Cedar\n", "", 0, "no edges");
    doubted("Giver,Taker,Gifts\n", "no rows");
}

#[test]
fn tuples_lose_their_brackets() {
    all_read(
        &[
            "(0, 1)\n(1, 2)\n(2, 0)\n(2, 3)\n",
            "[0, 1],\r\n[1, 2],\r\n[2, 0],\r\n[2, 3]",
            "[(0, 1), (1, 2), (2, 0),\n (2, 3)]\n",
            "[[0,1],[1,2],[2,0],[2,3]]",
            "# edges\n('0', '1')\n('1', \"2\")\n('2', '0')\n('2', '3')\n",
            "[(0, 1, {'weight': 2, 'c': 'x'}), (1, 2, {'weight': 1}), (2, 0, {}), (2, 3, {}), (3, 0, {'weight': 0})]",
        ],
        "0~1|1~2|2~0|2~3",
    );
    surely_reads("[[0 1 0]\n [1 0 1]\n [0 1 0]]\n", "", "1~2|2~3");
    surely_reads(
        "('a (b)', \"O'Neil\")\n('c, d', 'a (b)')\n",
        "",
        "a (b)~O'Neil|c, d~a (b)",
    );
    surely_reads(
        "(0,0)\t(0,1)\n(0,1)\t(1,1)\n",
        "",
        "(0,0)~(0,1)|(0,1)~(1,1)",
    );
    doubted("Edge(0, 1)\nEdge(1, 2)\nEdge(0, 2)\n", "bracket");
    doubted("a -> b;\nb -> c;\na -> c;\n", "punctuation");
}

#[test]
fn delimiters_of_several_characters() {
    let ratings = "1::10::5::901\n1::20::3::902\n2::10::4::903\n";
    surely_reads(ratings, "--delimiter :: --bipartite", "1~10|1~20|2~10");
    surely_reads(
        "a:1::\"b::\"\"c\"\"::\"\na:1::d\n",
        "--delimiter ::",
        "a:1~b::\"c\"::|a:1~d",
    );
    surely_reads("a b->c\nc->d\n", "--delimiter ->", "a b~c|c~d");
    surely_reads("a→b\nb→c\n", "--delimiter →", "a~b|b~c");
    refused(
        "10:::20\n20:::30\n30:::40\n4\n",
        "--delimiter :::",
        4,
        "a source and a target",
    );
}

#[test]
fn konect_removals_are_applied_in_order_of_time() {
    let rows =
        "1 2 +1 100\n2 3 +1 110\n3 1 -1 140\n1 3 +1 120\n3 4 +1 130\n3 4 -1 135\n3 4 +1 150\n";
    let text = format!("% sym dynamic\n{rows}");
    notes(&surely_reads(&text, "", "1~2|2~3|3~4"), "2 removals");
    reads(&text, "--min-weight 1", "1~2|2~3|1~3|3~4");
    for kind in ["asym dynamic", "sym signed"] {
        reads(format!("% {kind}\n{rows}"), "", "1~2|2~3|1~3|3~4");
    }
}
