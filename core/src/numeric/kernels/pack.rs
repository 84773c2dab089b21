//! Turning numbers into bits, and bit blocks over.

/// A matrix cell.
pub(crate) trait Cell: Copy + Sync {
    fn is_missing(self) -> bool;
    /// Neither zero nor missing.
    fn is_set(self) -> bool;
}

macro_rules! cell {
    ($($number:ty, |$x:ident| $missing:expr;)*) => {$(
        impl Cell for $number {
            #[inline(always)]
            fn is_missing(self) -> bool {
                let $x = self;
                $missing
            }

            #[inline(always)]
            fn is_set(self) -> bool {
                (self != 0 as $number) & !self.is_missing()
            }
        }
    )*};
}

cell! {
    f64, |x| x.is_nan();
    f32, |x| x.is_nan();
    i64, |_x| false;
    i32, |x| x == i32::MIN; // R's NA
    u8, |_x| false;
}

/// Sets bit `j` of `words` where `cells[j]` is set, and counts the missing cells.
#[inline(always)]
pub(crate) fn pack_row<T: Cell>(cells: &[T], words: &mut [u64]) -> u64 {
    let (blocks, rest) = cells.as_chunks::<64>();
    let mut suspect = false;
    for (block, word) in blocks.iter().zip(&mut *words) {
        // One byte a cell first, a form that every compiler vectorises.
        let mut flags = [0u8; 64];
        for (flag, cell) in flags.iter_mut().zip(block) {
            *flag = u8::from(cell.is_set());
        }
        suspect |= block
            .iter()
            .fold(false, |any, cell| any | cell.is_missing());
        *word = flags
            .as_chunks::<8>()
            .0
            .iter()
            .rev()
            .fold(0, |word, &eight| {
                word << 8 | u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
            });
    }
    if !rest.is_empty() {
        words[blocks.len()] = rest
            .iter()
            .rev()
            .fold(0, |word, c| word << 1 | u64::from(c.is_set()));
    }
    let unchecked = if suspect { cells } else { rest };
    unchecked.iter().filter(|cell| cell.is_missing()).count() as u64
}

/// Transposes 64 × 64 bits by swapping ever smaller quadrants.
#[inline(always)]
pub(crate) fn transpose(block: &mut [u64; 64]) {
    swap_quadrants::<32>(block, 0x0000_0000_ffff_ffff);
    swap_quadrants::<16>(block, 0x0000_ffff_0000_ffff);
    swap_quadrants::<8>(block, 0x00ff_00ff_00ff_00ff);
    swap_quadrants::<4>(block, 0x0f0f_0f0f_0f0f_0f0f);
    swap_quadrants::<2>(block, 0x3333_3333_3333_3333);
    swap_quadrants::<1>(block, 0x5555_5555_5555_5555);
}

#[inline(always)]
fn swap_quadrants<const SIZE: usize>(block: &mut [u64; 64], low_halves: u64) {
    for rows in block.chunks_exact_mut(2 * SIZE) {
        let (upper, lower) = rows.split_at_mut(SIZE);
        for (a, b) in upper.iter_mut().zip(lower) {
            let difference = (*a >> SIZE ^ *b) & low_halves;
            *a ^= difference << SIZE;
            *b ^= difference;
        }
    }
}
