//! Seeded random graphs, written in every format and read back.

use crate::check::{Named, edge, named, try_read};
use crate::encodings::gzip;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}

struct Graph {
    names: Vec<String>,
    /// Connected, so that every node is in an edge.
    edges: Vec<(usize, usize)>,
}

impl Graph {
    fn draw(random: &mut Random, numbered: bool) -> Self {
        const PIECES: [&str; 12] = ["a", "Bo", " ", "#", ",", ";", "é", "語", "&", "'", "%", "<"];
        let most = if random.below(8) == 0 { 150 } else { 12 };
        let size = 4 + random.below(most);
        let stride = [1, 7, 1_000_003][random.below(3)];
        let name = |node: usize| match numbered {
            true => (node * stride + 1).to_string(),
            false => format!("n{}{}{node}", random.pick(&PIECES), random.pick(&PIECES)),
        };
        let names = (0..size).map(name).collect();
        let mut edges: Vec<_> = (1..size).map(|node| (random.below(node), node)).collect();
        for _ in 0..1 + random.below(3 * size) {
            let from = random.below(size);
            edges.push((from, (from + 1 + random.below(size - 1)) % size));
        }
        for last in 1..edges.len() {
            edges.swap(last, random.below(last + 1));
        }
        Self { names, edges }
    }

    fn named(&self) -> Named {
        let edges = self
            .edges
            .iter()
            .map(|&(a, b)| edge(&self.names[a], &self.names[b]));
        (self.names.iter().cloned().collect(), edges.collect())
    }

    fn each_node(&self, write: impl Fn(usize, &str) -> String) -> String {
        self.names
            .iter()
            .zip(1..)
            .map(|(name, id)| write(id, name))
            .collect()
    }

    fn each_edge(&self, write: impl Fn(usize, usize) -> String) -> String {
        self.edges
            .iter()
            .map(|&(a, b)| write(a + 1, b + 1))
            .collect()
    }

    fn texts(&self, random: &mut Random) -> [String; 13] {
        let gap = random.pick(&[",", ";", "\t", " ", ", "]);
        let always = random.below(2) == 0;
        let cell = |name: &str| match always || name.contains([',', ';', ' ']) {
            true => format!("\"{name}\""),
            false => name.to_owned(),
        };
        let node = |id: usize| cell(&self.names[id - 1]);
        let xml = |name: &str| name.replace('&', "&amp;").replace('<', "&lt;");
        let title = random.pick(&["", "Some title\n\n", "# A comment, of sorts\n"]);
        let cells = |a| {
            self.each_node(|b, _| {
                format!("{gap}{}", u8::from(self.edges.contains(&(a - 1, b - 1))))
            })
        };
        let xml_edges = self.each_edge(|a, b| format!("<edge source='{a}' target='{b}'/>\n"));
        [
            self.each_edge(|a, b| format!("{}{gap}{}\n", node(a), node(b))),
            format!("{title}Weight{gap}TARGET{gap}source\n")
                + &self
                    .each_edge(|a, b| format!("{}{gap}{}{gap}{}\n", a % 3 + 1, node(b), node(a))),
            format!(
                "{title}\"\"{}\n{}",
                self.each_node(|id, _| format!("{gap}{}", node(id))),
                self.each_node(|id, _| format!("{}{}\n", node(id), cells(id)))
            ),
            format!(
                "graph [\n{}{}]\n",
                self.each_node(|id, name| format!("node [ id {id} label \"{}\" ]\n", xml(name))),
                self.each_edge(|a, b| format!("edge [ source {a} target {b} ]\n"))
            ),
            format!(
                "<graphml><key id='k' attr.name='label'/><graph>{}{xml_edges}</graph></graphml>",
                self.each_node(|id, name| format!(
                    "<node id='{id}'><data key='k'>{}</data></node>\n",
                    xml(name)
                ))
            ),
            format!(
                "<gexf><graph><nodes>{}</nodes><edges>{xml_edges}</edges></graph></gexf>",
                self.each_node(|id, name| format!("<node id='{id}' label=\"{}\"/>\n", xml(name)))
            ),
            format!(
                "*Vertices {}\n{}*Edges\n{}",
                self.names.len(),
                self.each_node(|id, name| format!("{id} \"{name}\"\n")),
                self.each_edge(|a, b| format!("{a} {b}\n"))
            ),
            self.each_edge(|a, b| format!("{}\tpp\t{}\n", self.names[a - 1], self.names[b - 1])),
            self.each_edge(|a, b| format!("({:?}, {:?})\n", self.names[a - 1], self.names[b - 1])),
            format!(
                "{{\"nodes\": [{}],\n\"links\": [{}]}}",
                self.each_node(|_, name| format!(",{{\"name\": \"{name}\"}}"))
                    .split_off(1),
                self.each_edge(|a, b| format!(",{{\"source\": {}, \"target\": {}}}", a - 1, b - 1))
                    .split_off(1)
            ),
            format!(
                "dl n={} format=edgelist1\nlabels:\n{}data:\n{}",
                self.names.len(),
                self.each_node(|_, name| format!("\"{name}\"\n")),
                self.each_edge(|a, b| format!("{a} {b}\n"))
            ),
            format!(
                "{}#\n{}",
                self.each_node(|id, name| format!("{id} {name}\n")),
                self.each_edge(|a, b| format!("{a} {b}\n"))
            ),
            format!(
                "graph {{\n{}}}\n",
                self.each_edge(|a, b| format!(
                    "{:?} -- {:?};\n",
                    self.names[a - 1],
                    self.names[b - 1]
                ))
            ),
        ]
    }
}

fn saved(text: &str, random: &mut Random) -> Vec<u8> {
    let text = text.replace('\n', random.pick(&["\n", "\r\n", "\r"]));
    match random.below(6) {
        0 => format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        1 => gzip(text.as_bytes()),
        _ => text.into_bytes(),
    }
}

#[test]
fn what_is_written_is_read_back() {
    for seed in 0..400 {
        let mut random = Random(seed);
        let graph = Graph::draw(&mut random, seed % 2 == 0);
        for text in graph.texts(&mut random) {
            let network = try_read(saved(&text, &mut random), "")
                .unwrap_or_else(|error| panic!("{error} in\n{text}"));
            assert_eq!(named(&network), graph.named(), "in\n{text}");
        }
    }
}

/// `--comment` turns off the short cut for plain rows, and changes nothing else in these texts.
#[test]
fn the_short_cut_agrees_with_the_general_reader() {
    const NAMES: [&str; 16] = [
        "0",
        "7",
        "007",
        "12345678",
        "999999999",
        "1234567890",
        "1.0",
        "1e+05",
        "NA",
        "",
        "é",
        "a b",
        "abcdefghijk",
        "abcdefghijkl",
        "x\u{a0}",
        "\"5\"",
    ];
    for seed in 0..2000 {
        let mut random = Random(seed);
        let gap = random.pick(&[",", "\t", " "]);
        let extra = random
            .pick(&["", "-"])
            .replace('-', &format!("{gap}weight"));
        let mut text = format!("from{gap}to{extra}\n");
        for _ in 0..12 {
            let [from, to] = [(); 2].map(|()| match random.below(12) {
                0 => random.pick(&NAMES).to_owned(),
                _ => (random.below(1_000_000_000) >> random.below(30)).to_string(),
            });
            let extra = extra.replace("weight", random.pick(&["0.5", "0", "-0.0", "7"]));
            text += &format!(
                "{from}{gap}{to}{extra}{}",
                random.pick(&["\n", "\n", "\r\n", " \n"])
            );
        }
        let read =
            |flags| try_read(&text, flags).map(|network| (network.names, network.from, network.to));
        assert_eq!(
            read("--na zero"),
            read("--na zero --comment #"),
            "in\n{text}"
        );
    }
}

#[test]
fn damage_gives_an_error_or_a_sound_network() {
    for seed in 0..400 {
        let mut random = Random(seed);
        for text in Graph::draw(&mut random, seed % 2 == 0).texts(&mut random) {
            let mut bytes = text.into_bytes();
            for _ in 0..3 {
                let at = random.below(bytes.len());
                bytes[at] = b"\"\n,# 0<]\xff"[random.below(9)];
            }
            bytes.truncate(1 + random.below(2 * bytes.len()));
            match try_read(&bytes, "") {
                Ok(network) => assert_eq!(named(&network).0.len(), network.names.len()),
                Err(error) => assert!(error.line.unwrap_or(1) <= bytes.len() + 1, "{error}"),
            }
        }
    }
}
