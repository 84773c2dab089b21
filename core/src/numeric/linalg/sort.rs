/// Sorts by insertion, which is stable. For lists no longer than a rank: each use of the standard
/// sort costs kilobytes of code and of stack.
pub(crate) fn sort_short<T>(items: &mut [T], precedes: impl Fn(&T, &T) -> bool) {
    for mut at in 1..items.len() {
        while at > 0 && precedes(&items[at], &items[at - 1]) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

/// Sorts a list of any length. A microcontroller gets heapsort, which is a tenth of the code.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    match cfg!(target_os = "none") {
        true => heapsort(items),
        false => items.sort_unstable(),
    }
}

/// An integer that sorts as `value` does.
#[inline(always)]
pub(crate) fn sortable(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

fn heapsort<T: Ord>(items: &mut [T]) {
    let sink = |heap: &mut [T], mut parent: usize| {
        while 2 * parent + 1 < heap.len() {
            let left = 2 * parent + 1;
            let child = left + usize::from(left + 1 < heap.len() && heap[left] < heap[left + 1]);
            if heap[parent] >= heap[child] {
                break;
            }
            heap.swap(parent, child);
            parent = child;
        }
    };
    (0..items.len() / 2).rev().for_each(|top| sink(items, top));
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sink(&mut items[..end], 0);
    }
}

#[cfg(test)]
mod tests {
    use super::{heapsort, sort_short};
    use crate::numeric::random::scramble;
    use std::vec::Vec;

    #[test]
    fn both_agree_with_the_standard_sort() {
        for len in 0..70 {
            let items: Vec<_> = (0..len).map(|at| (scramble(len + at) % 20, at)).collect();
            let (mut wanted, mut by_heap, mut by_key) = (items.clone(), items.clone(), items);
            wanted.sort();
            heapsort(&mut by_heap);
            sort_short(&mut by_key, |a, b| a.0 < b.0);
            assert_eq!([&by_heap, &by_key], [&wanted; 2]);
        }
    }
}
