//! Offsets that never fall, in four bytes each however large they are.

use alloc::vec::Vec;

/// The low halves, and the places at which the high half grows.
#[derive(Clone)]
pub(super) struct Offsets {
    low: Vec<u32>,
    /// For each multiple of 2³² that is reached, the index of the first offset that reaches it.
    carries: Vec<usize>,
}

impl Offsets {
    pub fn new(low: Vec<u32>, carries: Vec<usize>) -> Self {
        Self { low, carries }
    }

    /// The carries so far, with those for an offset at an index.
    #[cold]
    pub fn carry(mut carries: Vec<usize>, offset: usize, index: usize) -> Vec<usize> {
        carries.resize((offset as u64 >> 32) as usize, index);
        carries
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<usize> {
        let high = if self.carries.is_empty() {
            0
        } else {
            self.carries.partition_point(|&first| first <= index)
        };
        Some(((high as u64) << 32 | u64::from(*self.low.get(index)?)) as usize)
    }

    /// How many are at most this offset.
    pub fn count_up_to(&self, offset: usize) -> usize {
        let high = (offset as u64 >> 32) as usize;
        let bound = |carry: usize| self.carries.get(carry).copied().unwrap_or(self.low.len());
        let first = high.checked_sub(1).map_or(0, bound);
        first + self.low[first..bound(high)].partition_point(|&low| low <= offset as u32)
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::{Offsets, Vec};

    #[test]
    fn offsets_past_four_gigabytes_are_kept_whole() {
        let all = [0, 7, 7, (1 << 32) - 1, 1 << 32, (1 << 32) + 5, (3 << 32) + 1, 4 << 32];
        let carry = |carries: Vec<usize>, (index, &offset): (usize, &usize)| {
            Offsets::carry(carries, offset, index)
        };
        let carries = all.iter().enumerate().fold(Vec::new(), carry);
        let offsets = Offsets::new(all.map(|offset| offset as u32).into(), carries);
        for (index, &offset) in all.iter().enumerate() {
            assert_eq!(offsets.get(index), Some(offset));
            for near in [offset.saturating_sub(1), offset, offset + 1, offset + (1 << 32)] {
                assert_eq!(offsets.count_up_to(near), all.partition_point(|&each| each <= near));
            }
        }
    }
}
