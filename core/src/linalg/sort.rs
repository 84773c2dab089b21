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
