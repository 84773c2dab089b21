//! Any bytes give an error, or a model whose every use gives probabilities.
#![no_main]

use lrgraphon_analysis::Saved;
use lrgraphon_analysis::table::Language;
use lrgraphon_core::{Context, Graphon, Link, Model, Sampler};
use lrgraphon_system::Memory;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(saved) = Saved::read(bytes, Language::Command) else {
        return;
    };
    let model = saved.model().unwrap();
    let (nodes, rank, ctx) = (model.nodes(), model.rank(), Context::new());
    assert_eq!(saved.nodes.count(), nodes);
    let check = |probability: f64| assert!((0.0..=1.0).contains(&probability), "{probability}");
    let memory = |bytes: Result<usize, _>| Memory::new(bytes.unwrap()).unwrap();

    (0..nodes).for_each(|node| check(model.probability(0, node).unwrap()));

    let mut cells = [0.0; 9];
    model.heat_map(3, &mut cells, &ctx).unwrap();
    cells.into_iter().for_each(check);

    let mut links = [Link::default(); 3];
    let mut scratch = memory(Model::missing_links_workspace(nodes, rank, 1));
    let found = model
        .missing_links(None, &mut links, &ctx, &mut scratch.workspace())
        .unwrap();
    links[..found]
        .iter()
        .for_each(|link| check(link.probability));

    let mut scratch = memory(Graphon::workspace(nodes, rank, 1));
    check(
        Graphon::new(&model, &ctx, &mut scratch.workspace())
            .unwrap()
            .value(0.3, 1.0)
            .unwrap(),
    );

    let mut scratch = memory(Sampler::workspace(nodes, rank, 1));
    let sampler = Sampler::from_model(&model, None, 1, &ctx, &mut scratch.workspace()).unwrap();
    let in_range = |from: u32, to: u32| {
        assert!(from != to && (from.max(to) as usize) < nodes);
        true
    };
    sampler.for_each_edge(&ctx, in_range).unwrap();
});
