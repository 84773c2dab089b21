//! The memory that callers get.

use lrgraphon_core::{Context, Graph, Indices, Layout, View};
use lrgraphon_system::Memory;

#[test]
fn memory_of_every_size_serves_as_a_workspace() {
    let edges = Layout::Edges {
        from: Indices::U32(&[0, 1]),
        to: Indices::U32(&[1, 2]),
        values: None,
        base: 0,
    };
    for nodes in [3, 20_000, 1_000_000] {
        let view = View::new(nodes, edges);
        let mut memory = Memory::new(Graph::workspace(view.shape(), 1).unwrap()).unwrap();
        let graph = Graph::new(&view, &Context::new(), &mut memory.workspace()).unwrap();
        assert_eq!((graph.nodes(), graph.edges()), (nodes, 2));
    }
    assert!(Memory::new(0).is_ok());
}

#[test]
fn impossible_sizes_are_refused() {
    for bytes in [usize::MAX, isize::MAX as usize - 8] {
        assert_eq!(Memory::new(bytes).unwrap_err().bytes, bytes);
    }
}

#[test]
fn a_block_is_whole_and_starts_as_zeros() {
    for size in [1, 255 << 10, 256 << 10, (2 << 20) + 1] {
        let mut memory = Memory::up_to(size, None).unwrap();
        assert_eq!((memory.shortfall(), memory.bytes().len()), (None, size));
        assert!(memory.bytes().iter().all(|&byte| byte == 0));
        memory.bytes().fill(1);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_worst_case_beyond_the_machine_is_cut_to_what_can_be_had() {
    let most = isize::MAX as usize;
    let mut memory = Memory::up_to(most, Some(1 << 20)).unwrap();
    assert_eq!(memory.shortfall().unwrap().bytes, most);
    // Other programs take and free memory meanwhile.
    assert!((1 << 20..2 * lrgraphon_system::available_memory()).contains(&memory.bytes().len()));
    assert_eq!(Memory::up_to(most, None).unwrap_err().bytes, most);
    let refusal = Memory::up_to(most, Some(most / 2)).unwrap_err();
    assert_eq!(refusal.bytes, most / 2);
    assert!(refusal.to_string().contains("can have only"));
}
