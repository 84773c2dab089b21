//! Tables as ecologists, survey takers and analysts keep them.

use crate::check::{doubted, notes, reads, refused, surely_reads, try_read, warns};

const WEB: &str = "a~x|a~y|b~y|b~z|c~x|c~z|d~x|d~y";

#[test]
fn totals_are_left_out_at_any_rim() {
    for text in [
        ",x,y,z,Total\na,1,2,0,3\nb,0,1,4,5\nc,2,0,1,3\nd,1,1,0,2\n",
        ",x,y,z,Row sum\na,1,2,0,3\nb,0,1,4,5\nc,2,0,1,3\nd,1,1,0,2\nColumn sum,4,4,5,\n",
        ",All,x,y,z\nAll,13,4,4,5\na,3,1,2,0\nb,5,0,1,4\nc,3,2,0,1\nd,2,1,1,0\n",
        ",x,y,z,k\na,1,2,0,3\nb,0,1,4,5\nc,2,0,1,3\nd,1,1,0,2\n",
        ",x,y,z,\na,1,2,0,3\nb,0,1,4,5\nc,2,0,1,3\nd,1,1,0,2\n,4,4,5,13\n",
        ",x,y,z,Partners\na,1,2,0,2\nb,0,1,4,2\nc,2,0,1,2\nd,1,1,0,2\n",
    ] {
        for flags in ["", "--bipartite", "--format matrix --bipartite"] {
            let network = surely_reads(text, flags, WEB);
            notes(&network, "sums of the others");
            assert!(network.read_as.contains("left out: the "), "{text}");
        }
    }
}

#[test]
fn sampling_effort_is_no_node() {
    for text in [
        ",Num. of hosts sampled,x,y,z\na,12,1,2,0\nb,3,0,1,4\nc,40,2,0,1\nd,7,1,1,0\n",
        ",x,y,z\na,1,2,0\nb,0,1,4\nc,2,0,1\nd,1,1,0\nAbundance,9,2,30\n",
        ",x,y,z,Total\na,1,2,0,3.4\nb,0,1,4,5\nc,2,0,1,3\nd,1,1,0,2\n",
    ] {
        warns(&reads(text, "", WEB), "was left out");
    }
    let row = |k: usize| {
        format!(
            "p{k},{},{},{},0,0,{}\n",
            k % 2,
            k % 3 / 2,
            3 * (k % 4 / 3),
            20 + 7 * k % 9
        )
    };
    doubted(
        &format!(",u,v,w,x,y,N\n{}", (0..9).map(row).collect::<String>()),
        "\"N\" was read as a node",
    );
}

#[test]
fn counts_beside_names_are_no_edges_ends() {
    surely_reads(",x,y,z\na,3,2,1\nb,5,1,4\n", "", "a~x|a~y|a~z|b~x|b~y|b~z");
    surely_reads("plant,x,y,z\na,4,2,0\nb,0,9,4\nc,2,0,1\nd,7,3,0\n", "", WEB);
    surely_reads(",x,y\na,1,1\n", "--bipartite", "a~x|a~y");
    surely_reads(",bee,fly\na,3,0\n", "", "a~bee|fly");
    let edges = "e1,1,2,4\ne2,2,3,4\ne3,3,4,1\ne4,4,1,2\ne5,1,3,9\n";
    reads(
        format!(",giver,taker,gifts\n{edges}"),
        "",
        "1~2|2~3|3~4|4~1|1~3",
    );
}

#[test]
fn a_square_may_have_two_modes() {
    let square = ",x,y,z\na,4,2,0\nb,0,9,4\nc,2,0,1\n";
    warns(&reads(square, "", "a~x|a~y|b~y|b~z|c~x|c~z"), "--bipartite");
    warns(&try_read(square, "--format matrix").unwrap(), "--bipartite");
    surely_reads(
        ",x,y,z\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "--format matrix",
        "a~b|b~c",
    );
}

#[test]
fn codes_among_cells_are_doubted() {
    for code in ["9", "99", "10", "-9", "-999"] {
        doubted(
            &format!(",a,b,c,d\na,0,1,{code},0\nb,1,0,1,0\nc,0,1,0,1\nd,0,0,1,0\n"),
            "code",
        );
    }
    doubted(",a,b,c\na,0,4,-99\nb,7,0,2\nc,0,3,0\n", "cells of -99");
    for weight in ["2", "-1"] {
        surely_reads(
            format!(",a,b,c,d\na,0,1,0,0\nb,1,0,{weight},0\nc,0,1,0,1\nd,0,0,1,0\n"),
            "",
            "a~b|b~c|c~d",
        );
    }
}

#[test]
fn a_survey_with_a_column_for_each_choice_is_read_whole() {
    let graph = "1~2|1~3|2~3|3~4|4~1|5";
    for text in [
        "friend1,friend2,id\n2,3,1\n3,,2\n4,,3\n1,,4\n,,5\n10,3,Total\n",
        "id,friend1,friend2\n1,2,3\n2,3,\n3,4,\n4,1,\n5,,\n",
        "pupil,sex,1st choice,2nd choice,class\n1,f,2,3,A\n2,m,3,NA,A\n3,m,4,NA,B\n4,f,1,NA,B\n5,f,NA,NA,B\n",
        "id,nom_1,close_1,nom_2,close_2\n1,2,5,3,4\n2,3,5,0,0\n3,4,1,0,0\n4,1,2,99,0\n5,-9,0,-9,0\n",
        "\"\",id,q1,q2,q3\n11,1,2,3,\n12,2,3,,\n13,3,4,,\n14,4,1,,\n15,5,,,\n",
    ] {
        for flags in ["", "--format adjlist --header yes"] {
            surely_reads(text, flags, graph);
        }
    }
    surely_reads("id,node1,node2\n1,2,3\n2,3,4\n3,4,1\n", "", "2~3|3~4|4~1");
}

#[test]
fn attributes_of_the_ends_are_not_the_ends() {
    let rows = [
        "ann,bob", "bob,cy", "cy,ann", "cy,dee", "dee,eve", "eve,bob",
    ];
    let graph = rows.join("|").replace(',', "~");
    let table = |header: &str, cells: [&str; 6]| {
        let rows = rows
            .iter()
            .zip(cells)
            .map(|(ends, cells)| format!("{ends},{cells}\n"));
        format!("{header}\n{}", rows.collect::<String>())
    };
    let places = [
        "0.5,1.5", "1.5,2.5", "2.5,0.5", "2.5,3.5", "3.5,4.5", "4.5,1.5",
    ];
    let towns = [
        "Ur,Ur",
        "Ur,Kish",
        "Kish,Ur",
        "Kish,Uruk",
        "Uruk,Uruk",
        "Uruk,Ur",
    ];
    let dates = ["2020-01-01,2020-03-01"; 6];
    for (names, cells) in [
        ("from_x,to_x", places),
        ("from_town,to_town", towns),
        ("from_date,to_date", dates),
    ] {
        surely_reads(table(&format!("node_a,node_b,{names}"), cells), "", &graph);
        doubted(&table(&format!("who,whom,{names}"), cells), "--columns 1,2");
        surely_reads(table(&format!("from_id,to_id,{names}"), cells), "", &graph);
    }
    let trips =
        "bike,member,from_station,to_station\n71,yes,a,b\n72,no,b,c\n71,no,c,a\n73,yes,a,a\n";
    surely_reads(trips, "", "a~b|b~c|c~a|a~a");
}

#[test]
fn a_table_of_all_pairs_is_read_by_its_relation() {
    let pairs = || (1..=5).flat_map(|i| (1..i).map(move |j| (i, j)));
    let table = |header: &str, cells: fn(u8) -> String| {
        let rows = pairs().map(|(i, j)| format!("{i},{j},{}\n", cells(i - j)));
        format!("{header}\n{}", rows.collect::<String>())
    };
    let path = "1~2|2~3|3~4|4~5";
    surely_reads(
        table("i,j,grooms", |gap| u8::from(gap == 1).to_string()),
        "",
        path,
    );
    let several = table("i,j,likes,helps", |gap| {
        format!("{},{}", u8::from(gap == 1), gap % 2)
    });
    doubted(&several, "\"likes\" and \"helps\"; --weight 3");
    surely_reads(several, "--weight 3", path);
}

#[test]
fn a_missing_weight_follows_the_rule_for_missing_values() {
    let text = "from,to,weight\n1,2,1\n2,3,NA\n3,4,\n4,1,2\n";
    notes(
        &surely_reads(text, "", "1~2|2~3|3~4|4~1"),
        "missing in 2 rows",
    );
    surely_reads(text, "--na zero", "1~2|3|4~1");
    surely_reads("from,to,weight\n1,2,\n2,3,\n", "--na zero", "1~2|2~3");
}

#[test]
fn ids_that_were_damaged_are_doubted() {
    doubted("from,to\n9.1E+17,4.2E+17\n9.1E+17,7\n", "rounded");
    doubted(
        "123456789012345000,223456789012345000\n323456789012345000,223456789012345000\n",
        "rounded",
    );
    doubted("from,to\n01,x\n1,y\n", "same number");
    doubted(
        "\"from\",\"to\"\n\"a \",\"b\"\n\"a\",\"c\"\n",
        "but for spaces",
    );
    doubted("graph { Jos\u{e9} -- b; Jose\u{301} -- c }", "Unicode");
    for gap in ["nan", "None", "NA", "-"] {
        let text = format!("from,to\nann,bob\ncy,{gap}\nbob,dee\n");
        doubted(&text, "--na zero");
        surely_reads(text, "--na zero", "ann~bob|bob~dee|cy");
    }
    surely_reads("from,to\nNA,ZA\nZA,BW\n", "--na zero", "NA~ZA|ZA~BW");
    refused("from,to\n1,2\n2,NA\n", "", 3, "--na zero");
}

#[test]
fn one_line_says_what_was_read() {
    let line = |text, flags| try_read(text, flags).unwrap().read_as;
    assert_eq!(line("1 2\n2 3\n", ""), "edges from the columns 1 and 2");
    assert_eq!(
        line(
            "year,post,pre,weight\n2001,a,b,1\n2002,b,c,2\n2002,c,a,2\n",
            "--directed"
        ),
        "arcs from the column \"pre\" to the column \"post\", with weights from \"weight\"; left out: \"year\""
    );
    assert_eq!(
        line(",x,y,Sum\na,1,0,1\nb,1,1,2\nc,0,1,1\n", ""),
        "a matrix of 3 rows and 2 columns, which are different nodes; left out: the column \"Sum\""
    );
}

#[test]
fn the_command_s_own_apostrophes_come_off() {
    surely_reads("from,to\n\"'=a\",b\nb,\"'-c\"\n", "", "=a~b|b~-c");
    surely_reads("from,to\n'=a,=b\n", "", "'=a~=b");
}

#[test]
fn ordinary_columns_beside_the_ends_raise_no_doubt() {
    let pairs = || {
        (1..9)
            .flat_map(|i| (1..i).map(move |j| (i, j)))
            .filter(|(i, j)| (i + 2 * j) % 3 > 0)
    };
    let graph = Vec::from_iter(pairs().map(|(i, j)| format!("{i}~{j}"))).join("|");
    for (header, row) in [
        ("user,item,rating", "I,J,K"),
        ("x,y,z", "I,J,K"),
        ("from_id,from_name,to_id,to_name", "I,nI,J,nJ"),
        ("date,team1,team2,score1,score2", "2020-01-0K,I,J,K,1"),
        ("a,b,capacity,length,speed,toll", "I,J,K00,K,50,1"),
    ] {
        let spell = |(i, j): (usize, usize)| {
            let row = row
                .replace('I', &i.to_string())
                .replace('J', &j.to_string());
            row.replace('K', &(1 + (3 * i + j * j) % 7).to_string()) + "\n"
        };
        surely_reads(
            format!("{header}\n{}", pairs().map(spell).collect::<String>()),
            "",
            &graph,
        );
    }
}

#[test]
fn a_pair_to_ask_about_may_have_an_empty_name() {
    let options = lrgraphon_read::ReadOptions {
        pairs: true,
        ..Default::default()
    };
    let network = lrgraphon_read::read(&b"from,to\na,b\nc,\n"[..], "pairs", &options).unwrap();
    assert!(network.names.iter().eq(["a", "b", "c", ""]));
}

#[test]
fn columns_and_rows_that_describe_the_nodes_are_passed_over() {
    for text in [
        "family,plant,x,y,z\nRosa,a,4,2,0\nRosa,b,0,9,4\nAster,c,2,0,1\nAster,d,7,3,0\n",
        ",plant,x,y,z\n0,a,4,2,0\n1,b,0,9,4\n2,c,2,0,1\n3,d,7,3,0\n",
        ",bees,bees,flies\n,x,y,z\na,4,2,0\nb,0,9,4\nc,2,0,1\nd,7,3,0\n",
        ",x,y,z\na,X,x,\nb,,x,x\nc,x,,x\nd,x,x,\n",
    ] {
        surely_reads(text, "", WEB);
    }
    refused(
        ",w,x,y,z\na,ca. 4,2,0,1\nb,0,9,4,0\nc,2,0,1,0\n",
        "",
        2,
        "not a number",
    );
    let graph = "a~b|a~c|b~c|c~d";
    surely_reads(
        "name,sex,a,b,c,d\na,f,0,1,1,0\nb,m,1,0,1,0\nc,f,1,1,0,1\nd,m,0,0,1,0\n",
        "",
        graph,
    );
    doubted(
        "name,age,a,b,c\na,12,0,1,1\nb,13,1,0,1\nc,12,1,1,0\n",
        "\"age\" as a node too",
    );
    surely_reads(
        "gene1,gene2,p,q,r\na,b,0,2,0\na,c,1,0,4\nc,d,0,0,1\n",
        "",
        "a~b|a~c|c~d",
    );
}

#[test]
fn a_square_without_names_may_have_two_modes() {
    let square = "1 0 1 1 0\n0 1 0 0 1\n1 0 0 1 0\n0 1 1 0 0\n1 0 0 0 1\n";
    doubted(square, "--bipartite");
    for flags in ["--directed", "--bipartite"] {
        assert_eq!(try_read(square, flags).unwrap().warnings, []);
    }
    doubted(
        "bee,fly,moth,wasp\n3,0,1,2\n0,5,0,1\n4,0,2,2\n0,1,1,7\n",
        "--format matrix --bipartite",
    );
    surely_reads("1 1 0\n1 0 1\n0 1 1\n", "", "1~1|1~2|2~3|3~3");
}

#[test]
fn choices_go_by_many_names() {
    let rows = "a,b,c,d\nb,c,,\nc,d,,\nd,a,,\n";
    for header in [
        "Name,Best friend,Second friend,Third friend",
        "name,friend_a,friend_b,friend_c",
        "who,Q1_1,Q1_2,Q1_3",
    ] {
        surely_reads(format!("{header}\n{rows}"), "", "a~b|a~c|a~d|b~c|c~d");
    }
    let waves = "id,wave,friend1,friend2,friend3\n1,1,2,3,4\n2,1,3,,\n3,1,1,,\n1,2,2,,\n2,2,4,,\n";
    surely_reads(waves, "", "1~2|1~3|1~4|2~3|2~4");
    let two = "id,like1,like2,dislike1,dislike2\n1,2,3,4,\n2,3,,4,1\n3,1,,4,2\n4,1,,2,3\n";
    warns(
        &reads(two, "", "1~2|1~3|2~3|4~1"),
        "not those in \"dislike1\"",
    );
}

#[test]
fn places_and_periods_are_not_the_ends() {
    let graph = "1~2|2~3|3~1|3~4";
    for text in [
        "i,j,from_x,from_y,to_x,to_y\n1,2,1,2,5,1\n2,3,5,1,3,7\n3,1,3,7,1,2\n3,4,3,7,9,2\n",
        "from_zone,to_zone,node_from,node_to\n7,7,1,2\n7,8,2,3\n8,7,3,1\n8,9,3,4\n",
        "a,b,from,to\n1,2,2020-01-01,2020-02-01\n2,3,2020-01-03,2020-02-01\n3,1,2020-01-05,2020-03-01\n3,4,2020-01-05,2020-03-01\n",
    ] {
        surely_reads(text, "", graph);
    }
    for names in ["from,to", "from_year,to_year"] {
        let text = format!(
            "clerk,boss,{names}\n1,2,2001,2003\n2,3,2003,2005\n3,1,2001,2005\n3,4,2002,2003\n"
        );
        warns(&reads(text, "", graph), "--columns 3,4");
    }
    surely_reads(
        "from,to,kind\n2001,2002,x\n2002,2003,y\n",
        "",
        "2001~2002|2002~2003",
    );
}

#[test]
fn pairs_within_classes_are_all_pairs_too_but_a_star_is_not() {
    let pairs = (0..12)
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .filter(|(i, j)| i / 4 == j / 4);
    let rows: String = pairs
        .map(|(i, j)| format!("{i},{j},{},{}\n", i % 2, j % 2))
        .collect();
    doubted(&format!("ego,alter,likes,helps\n{rows}"), "--weight");
    let rows: String = (1..20)
        .map(|leaf| format!("0,{leaf},{}\n", leaf % 2))
        .collect();
    assert_eq!(
        try_read(format!("from,to,sex\n{rows}"), "")
            .unwrap()
            .from
            .len(),
        19
    );
}

#[test]
fn mitab_without_its_header_keeps_a_lone_protein() {
    let row = |ends: &str| {
        format!(
            "{ends}\t-\t-\t-\t-\tpsi-mi:\"MI:0018\"(two hybrid){}\n",
            "\t-".repeat(8)
        )
    };
    surely_reads(
        ["u:1\tu:2", "u:2\tu:3", "u:4\t-"].map(row).concat(),
        "",
        "u:1~u:2|u:2~u:3|u:4",
    );
}
