use crate::check::{all_read, doubted, notes, reads, refused, warns};

const PATH: &str = "1~2|2~3|3~4";
const FRIENDS: &str = "Ann~Bob|Bob~Cy|Cy~Ann|Cy~Dee";

#[test]
fn delimiters_and_padding() {
    all_read(
        &[
            "1 2\n2 3\n3 4",
            "  1   2 \n\n2\t3\n \n3 \t 4\n",
            "1,2\r\n2,3\r\n3,4\r\n",
            "1;2;\r2;3;\r;;\r3;4;\r",
            "1, 2\n2 ,3\n\"3\", \"4\"\n",
            "1|2\n2|3\n3|4\n",
            "1\t\t2\n2\t\t3\n3\t\t4\n",
            "1;2;0,5\n2;3;1,5\n3;4;2,5\n",
            "1 2 0,5\n2 3 1,5\n3 4 2,5\n",
            "1\t2\t0,5\n2\t3\t1,5\n3\t4\t2,5\n",
            "1,2,x;y\n2,3,x;z\n3,4,y;z\n",
            "1 2\t1\t900\n2 3\t1\t901\n3 4\t1\t902\n",
            "1 2 {'weight': 1, 'c': 'x'}\n2 3 {'weight': 2, 'c': 'y'}\n3 4 {}\n",
            "1 2\n2 3 0.5\n3 4 # the last\n",
            "1 -> 2\n2 -> 3\n3 -> 4\n",
            ",,\n,1,2\n,2,3\n,3,4\n",
            "sep=;\n1;2\n2;3\n3;4\n",
            "```csv\n1,2\n2,3\n3,4\n```\n",
            "1.0,2.0\n2,3.000000e+00\n3,4\n",
        ],
        PATH,
    );
    reads("a:b\nb:c\n", "--delimiter :", "a~b|b~c");
    refused("a:b\nb:c\n", "", 1, "--delimiter");
    refused("a,b;c,d\ne,f;g,h\n", "", 1, "--delimiter");
}

#[test]
fn headers_and_titles() {
    all_read(
        &[
            "source,target\n1,2\n2,3\n3,4\n",
            "WEIGHT; Target ;SOURCE\n9;2;1\n5;3;2\n-1;4;3\n",
            "id,source_id,kind,target_id\n7,1,x,2\n8,2,x,3\n9,3,y,4\n",
            "first second\n1 2\n2 3\n3 4\n",
            "a,b,w\n1,2,1\n2,3,1\n3,4,1\n",
            "Edges from source to target\n\nfrom to\n1 2\n2 3\n3 4\n",
            "Calls, 2020\nExported by,Ann\n\ncaller,callee\n1,2\n2,3\n3,4\n",
            "My small test network\n1 2 5\n2 3 5\n3 4 5\n",
            "4\n1 2\n2 3\n3 4\n",
            "# time source target\n10 1 2\n20 2 3\n30 3 4\n",
            "#comment here\n%more\n1 2\n#5 6\n2 3\n3 4\n",
            "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n\"3\",3,4\n",
            "\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 4\n",
            "\"from\" \"to\"\n\"4\" 1 2\n\"7\" 2 3\n\"9\" 3 4\n",
            ",0,1\n0,1,2\n1,2,3\n2,3,4\n",
            "from,to,time\n,,(s)\n1,2,5\n2,3,5\n3,4,5\n",
            "node1,node2\n(id),(id)\n1,2\n2,3\n3,4\n",
            "V1,V2\n1,2\n2,3\nV1,V2\n3,4\n",
            "from,to\n1,2\n2,3\nfrom,to\n3,4\n",
            "from,to,n\n1,2,5\n2,3,5\n3,4,5\nTotal,,15\n",
        ],
        PATH,
    );
    let body = "Ann,Bob\nBob,Cy\nCy,Ann\nCy,Dee\n";
    for top in [
        "",
        "node1,node2\n",
        "V1,V2\n",
        "Person,Friend\n",
        "0,1\n",
        "#source,target\n",
        "Class 3b,\n,\nFrom,To\n",
        "Friends\n\n",
    ] {
        reads(format!("{top}{body}"), "", FRIENDS);
    }
    reads(
        "year,country1,country2\n1990,A,B\n1991,B,C\n1991,C,A\n",
        "",
        "A~B|B~C|C~A",
    );
    reads(format!("x,y\nz,w\n{body}"), "--skip 2", FRIENDS);
}

#[test]
fn a_first_edge_is_not_taken_for_a_header() {
    reads("a,b\nc,d\n", "", "a~b|c~d");
    reads("1 2\n3 4\n", "", "1~2|3~4");
    reads("0 1\n1 2\n", "", "0~1|1~2");
    reads(
        "0 1 {'weight': 4}\n0 2 {'weight': 5}\n1 2 {'weight': 1}\n",
        "",
        "0~1|0~2|1~2",
    );
    reads("Ann,Bob\n", "", "Ann~Bob");
    reads("Ann,Bob\nCy,Dee\n", "", "Ann~Bob|Cy~Dee");
    reads(
        "node1 node2\nnode3 node4\nnode4 node5\n",
        "",
        "node1~node2|node3~node4|node4~node5",
    );
    reads("a,b\nb,1\n1,2\n2,3\n", "", "a~b|b~1|1~2|2~3");
    reads(
        "Eve,Fay,1\nAnn,Bob,2\nBob,Cy,1\n",
        "",
        "Eve~Fay|Ann~Bob|Bob~Cy",
    );
    reads("1 2 1\n2 3 1\n1 3 1\n", "", "1~2|2~3|1~3");
}

#[test]
fn an_ambiguous_first_row_needs_a_flag() {
    let text = "Mover,Shaker\nAnn,Bob\nBob,Cy\nCy,Ann\nCy,Dee\n";
    refused(text, "", 1, "--header");
    reads(text, "--header yes", FRIENDS);
    // Among enough capitalised names, two in lower case are no edge.
    reads(
        format!("mover,shaker\n{}", text[13..].repeat(2)),
        "",
        FRIENDS,
    );
    reads(text, "--header no", &format!("Mover~Shaker|{FRIENDS}"));
}

#[test]
fn a_first_row_of_sizes_is_no_edge() {
    let edges = "1 2\n1 3\n1 4\n1 5\n2 3\n2 4\n2 5\n3 4\n";
    let graph = "1~2|1~3|1~4|1~5|2~3|2~4|2~5|3~4";
    reads(format!("6 8\n{edges}"), "", &format!("{graph}|6"));
    reads(format!("5 5 8\n{edges}"), "", graph);
    refused(format!("9 8\n{edges}"), "", 1, "--header");
}

#[test]
fn columns_that_may_not_be_the_nodes_need_a_flag() {
    let contacts = "20 11 12 A B\n40 12 13 B B\n40 13 11 B A\n60 13 14 B A\n";
    doubted(contacts, "--columns 2,3 or --columns 1,2");
    reads(contacts, "--columns 2,3", "11~12|12~13|13~11|13~14");
    doubted("a likes b\nb likes c\nc hates a\n", "--columns 1,3");
    refused("Id,Label\n1,Ann\n2,Bob\n", "", 1, "--columns");
    refused("target,weight\na,1\nb,2\n", "", 1, "--columns");
    reads(
        "x,Who,Whom\nq,a,b\nq,b,c\n",
        "--columns who,whom",
        "a~b|b~c",
    );
    refused("x,Who,Whom\nq,a,b\n", "--columns who,what", 1, "\"what\"");
}

#[test]
fn row_numbers_and_times_are_not_nodes() {
    let pairs = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 5)];
    let graph = "1~2|1~3|2~3|2~4|3~5";
    let numbered = |write: fn(usize, u8, u8) -> String| -> String {
        pairs
            .iter()
            .zip(1..)
            .map(|(&(a, b), row)| write(row, a, b))
            .collect()
    };
    let bare = numbered(|row, a, b| format!("{row}\t{a}\t{b}\n"));
    doubted(&bare, "--columns 2,3");
    reads(format!("from\tto\n{bare}"), "", graph);
    reads(
        numbered(|row, a, b| format!("\"{row}\" {a} {b}\n")),
        "",
        graph,
    );
    reads(",0,1\n0,0,1\n1,1,2\n2,0,3\n", "", "0~1|1~2|0~3");
    reads("0,a,b\n1,b,c\n2,c,d\n", "", "a~b|b~c|c~d");
    reads(
        "1 2 7\n2 3 4\n3 4 1\n4 5 2\n5 1 3\n",
        "",
        "1~2|2~3|3~4|4~5|5~1",
    );
    let contacts: String = (0..300)
        .map(|k| format!("{} {} {}\n", 1000 + k / 3 * 20, k % 12, (k + 1) % 12))
        .collect();
    let ring: Vec<String> = (0..12).map(|k| format!("{k}~{}", (k + 1) % 12)).collect();
    reads(contacts, "", &ring.join("|"));
}

#[test]
fn names_stay_as_written() {
    reads("from,to\nAnn Lee,C#\nC#,No #1\n", "", "Ann Lee~C#|C#~No #1");
    reads(
        "Ann Lee\tBob Ray\nBob Ray\tLee, Cy\n",
        "",
        "Ann Lee~Bob Ray|Bob Ray~Lee, Cy",
    );
    reads(
        "Lee, A;Ray, B\nRay, B;Wu, C\n",
        "",
        "Lee, A~Ray, B|Ray, B~Wu, C",
    );
    reads(
        "\"Lee, A\",\"a \"\"b\"\"\"\n\"Lee, A\",\"x\ny\"\n",
        "",
        "Lee, A~a \"b\"|Lee, A~x\ny",
    );
    reads(
        "\"a b\" \"c \\\"d\\\"\"\n\"a b\" e\n",
        "",
        "a b~c \"d\"|a b~e",
    );
    reads(
        "\"Doc\" H,5\" disk\nb,5\" disk\n",
        "",
        "\"Doc\" H~5\" disk|b~5\" disk",
    );
    reads("007 7\n7 1.10\n1.10 1.1\n", "", "007~7|7~1.10|1.10~1.1");
    reads(
        "1 2\n2 12345678901234567890\n",
        "",
        "1~2|2~12345678901234567890",
    );
    reads("#a #b\n#b c\n", "", "#a~#b|#b~c");
    reads("from,to\n#1 fan,b\nb,c\n", "", "#1 fan~b|b~c");
    reads("from,to\nNA,ZA\nZA,BW\n", "", "NA~ZA|ZA~BW");
    reads(
        "from,to\nJos\u{e9},b\nJose\u{301},c\n",
        "",
        "Jos\u{e9}~b|Jos\u{e9}~c",
    );
    notes(
        &reads("1 2\n2 3\n3 4\n4 x\n", "", "1~2|2~3|3~4|4~x"),
        "except for \"x\"",
    );
}

#[test]
fn a_marked_row_among_names_needs_a_flag() {
    let text = "a,b\nb,c\n#c,a\n";
    refused(text, "", 3, "--comment");
    reads(text, "--comment #", "a~b|b~c");
    reads(text, "--comment none", "a~b|b~c|#c~a");
}

#[test]
fn damaged_rows_are_refused_with_their_line() {
    refused("1;2\n2,3\n3,4\n", "", 1, "a source and a target");
    refused("1 2\n3\n4 5\n", "", 2, "a source and a target");
    refused("from,to\na,b\nLee, A,b\n", "", 3, "quotes");
    refused("a b\nAnn Lee b\n", "", 2, "quotes");
    refused("from,to\na,b\n\"c,d\ne,f\n", "", 3, "never closed");
    refused(
        "\"a\",\"b\"\n\"b\",\"c\n\"c\",\"d\"\n",
        "",
        2,
        "never closed",
    );
    refused("from,to\n", "", 0, "--nodes");
    refused("", "", 0, "empty");
    for text in [
        "from,to\n1,2\n3,\n",
        "from,to\n1,2\n#N/A,3\n",
        "\"from\",\"to\"\n\"1\",\"2\"\n\"3\",NA\n",
    ] {
        refused(text, "", 3, "--na zero");
        reads(text, "--na zero", "1~2|3");
    }
}

#[test]
fn adjacency_lists() {
    refused("a;b\nb;c;d\n", "", 2, "--format adjlist");
    refused("0 1 2 3\n1 2\n2 3\n3\n", "", 2, "--format adjlist");
    reads("a;b\nb;c;d\ne\n", "--format adjlist", "a~b|b~c|b~d|e");
    reads(
        "#run.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 1 2\n1 2\n2\n3\n",
        "",
        "0~1|0~2|1~2|3",
    );
}

#[test]
fn declared_nodes_are_kept() {
    reads("% sym unweighted\n% 2 4 4\n1 2\n2 4\n", "", "1~2|2~4|3");
    reads(
        "% bip positive\n% 2 2 3\n1 1 5\n2 1\n",
        "",
        "L:1~R:1|L:2~R:1|R:2|R:3",
    );
    reads(
        "# Nodes: 4 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t3\n",
        "",
        "0~1|1~3|2",
    );
    warns(
        &reads("# Nodes: 400 Edges: 900\n0 1\n", "", "0~1"),
        "cut short",
    );
    reads(
        "user,item\nAnn,Ann\nBob,x\n",
        "--bipartite --header yes",
        "L:Ann~R:Ann|L:Bob~R:x",
    );
    reads("a b\n", "--nodes 3", "a~b|isolated 1");
    refused("1 2\n2 3\n", "--nodes 2", 0, "--nodes 2");
    let network = reads("5 2\n2 10\n", "--nodes 4", "5~2|2~10|1");
    assert!(network.names.iter().eq(["1", "2", "5", "10"]));
}

#[test]
fn the_filter_drops_light_edges() {
    let text = "Weight,From,To,Calls\n0,a,b,7\n-1,b,c,1\n2.5,c,d,1\n";
    reads(text, "", "a|b~c|c~d");
    reads(text, "--min-weight 1", "a|b|c~d");
    reads(text, "--min-weight 2 --weight calls", "a~b|c|d");
    reads("a;b;0,5\nb;c;1,5\n", "--min-weight 1", "a|b~c");
    reads(
        "a b {'w': 0, 'weight': 3}\nb c {'weight': 1}\n",
        "--min-weight 2",
        "a~b|c",
    );
    refused("a,b,1\nb,c,NA\n", "--min-weight 1", 2, "--na zero");
    refused("a,b\nb,c\n", "--min-weight 1", 0, "no weights");
}
