//! Puts numbered nodes in order, and counts them from 0.

use super::padding;
use crate::table::error::Result;
use crate::table::{Names, memory};

/// Replaces each number by its place among those in use, to which unused ones are added until
/// there are `total`. Returns the names and how many were added.
pub fn renumber(lists: &mut [&mut [u32]], total: usize) -> Result<(Names, usize)> {
    let all = || lists.iter().flat_map(|list| list.iter().copied());
    let count: usize = lists.iter().map(|list| list.len()).sum();
    let largest = all().max().unwrap_or(0) as usize;
    // A set of bits is far quicker than sorting, unless a few numbers span a vast range.
    let dense = largest / 64 <= count;
    let mut numbers = if dense {
        Bits::of(all(), largest)?.numbers()?
    } else {
        memory::collect(all())?
    };
    numbers.sort_unstable();
    numbers.dedup();
    let added = total.saturating_sub(numbers.len());
    let mut names = Names::default();
    names.reserve(numbers.len() + added, 0)?;
    if added > 0 {
        let unused = memory::collect(padding::unused(&numbers).take(added))?;
        numbers.try_reserve_exact(added)?;
        numbers.extend(unused);
        numbers.sort_unstable();
    }
    for &number in &numbers {
        names.push_number("", number as usize)?;
    }
    if dense {
        let bits = Bits::of(
            numbers.iter().copied(),
            numbers.last().map_or(0, |&last| last as usize),
        )?;
        let places = bits.places()?;
        replace(lists, places);
    } else {
        replace(lists, |number| {
            numbers.partition_point(|&other| other < number) as u32
        });
    }
    Ok((names, added))
}

fn replace(lists: &mut [&mut [u32]], place: impl Fn(u32) -> u32) {
    for list in lists {
        list.iter_mut().for_each(|number| *number = place(*number));
    }
}

struct Bits(Vec<u64>);

impl Bits {
    fn of(numbers: impl Iterator<Item = u32>, largest: usize) -> Result<Self> {
        let mut words = memory::filled(0, largest / 64 + 1)?;
        numbers.for_each(|number| words[number as usize / 64] |= 1 << (number % 64));
        Ok(Self(words))
    }

    fn numbers(&self) -> Result<Vec<u32>> {
        let mut numbers = Vec::new();
        for (index, &(mut word)) in self.0.iter().enumerate() {
            while word != 0 {
                memory::push(&mut numbers, index as u32 * 64 + word.trailing_zeros())?;
                word &= word - 1;
            }
        }
        Ok(numbers)
    }

    /// A function that gives the count of smaller numbers in the set.
    fn places(&self) -> Result<impl Fn(u32) -> u32> {
        let running = self.0.iter().scan(0, |sum, word| {
            Some(std::mem::replace(sum, *sum + word.count_ones()))
        });
        let before = memory::collect(running)?;
        Ok(move |number: u32| {
            let index = number as usize / 64;
            before[index] + (self.0[index] & ((1 << (number % 64)) - 1)).count_ones()
        })
    }
}
