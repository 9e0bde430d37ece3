//! Telling keywords from names without a branch, which a processor could not predict.

/// A perfect hash table of short keywords, by multiplication and a shift (Dietzfelbinger et al.,
/// "A reliable randomized algorithm for the closest-pair problem", 1997).
pub struct Keywords {
    /// With it, [`slot`](Self::slot) differs for all keywords.
    pub multiplier: u64,
    /// For each slot, an index into `entries`. The length is a power of two, and at least 2.
    pub slots: &'static [u8],
    /// Each keyword's [`key`](Self::key) and token.
    pub entries: &'static [(u128, u16)],
    /// Whether ASCII letters match in either case.
    pub ignore_case: bool,
}

/// For each length, the bytes of a key that hold text. Longer words have none.
const MASKS: [u128; Keywords::MAX_LENGTH + 2] = {
    let (mut masks, mut length) = ([0; Keywords::MAX_LENGTH + 2], 0);
    while length <= Keywords::MAX_LENGTH {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

impl Keywords {
    /// The longest keyword that a table can hold, in bytes.
    pub const MAX_LENGTH: usize = 15;

    /// The keyword from `start` to `end`, or `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        self.token(Self::key(bytes, start, end, self.ignore_case), otherwise)
    }

    /// The same with several tables, each of which has its [`share`](Self::share) of the keywords.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_among(
        tables: &[Self],
        bytes: &[u8],
        start: usize,
        end: usize,
        otherwise: u16,
    ) -> u16 {
        let key = Self::key(bytes, start, end, tables[0].ignore_case);
        tables[Self::share(key, tables.len())].token(key, otherwise)
    }

    /// Which of `count` tables a key belongs in. That is a power of two, and at least 2.
    #[inline(always)]
    pub fn share(key: u128, count: usize) -> usize {
        Self::slot(key, 0xd6e8_feb8_6659_fd93, count)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&self, key: u128, otherwise: u16) -> u16 {
        let index = self.slots[Self::slot(key, self.multiplier, self.slots.len())];
        let Some(&(keyword, token)) = self.entries.get(usize::from(index)) else {
            return otherwise;
        };
        core::hint::select_unpredictable(keyword == key, token, otherwise)
    }

    /// A word as a number: its bytes, then its length. All words that are too long share one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn key(bytes: &[u8], start: usize, end: usize, ignore_case: bool) -> u128 {
        let chunk = bytes.get(start..start.wrapping_add(16)).and_then(<[u8]>::first_chunk);
        let chunk = chunk.map(|chunk| u128::from_le_bytes(*chunk));
        let mut chunk = chunk.unwrap_or_else(|| padded(bytes, start)).to_le_bytes();
        if ignore_case {
            chunk.make_ascii_lowercase();
        }
        let length = end.wrapping_sub(start).min(Self::MAX_LENGTH + 1);
        u128::from_le_bytes(chunk) & MASKS[length] | (length as u128) << 120
    }

    /// Which of `count` slots a key belongs in.
    #[inline(always)]
    pub fn slot(key: u128, multiplier: u64, count: usize) -> usize {
        let folded = key as u64 ^ ((key >> 64) as u64).rotate_right(3);
        (folded.wrapping_mul(multiplier) >> (64 - count.trailing_zeros())) as usize
    }
}

#[cold]
fn padded(bytes: &[u8], start: usize) -> u128 {
    bytes.iter().skip(start).rev().fold(0, |later, &byte| later << 8 | u128::from(byte))
}

#[cfg(test)]
mod tests {
    use super::Keywords;
    use alloc::vec::Vec;

    #[test]
    fn keys_are_equal_exactly_when_words_are() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut byte = || random.choice(*b"aA@`\0\xc1\xe1").unwrap();
        for length in 1..=Keywords::MAX_LENGTH {
            let keyword: Vec<u8> = (0..length).map(|_| byte()).collect();
            for (changed, after) in (0..20).flat_map(|at| (0..20).map(move |after| (at, after))) {
                let mut text = [b"x", &keyword[..]].concat();
                text.extend((0..after).map(|_| byte()));
                text.get_mut(changed).into_iter().for_each(|place| *place = byte());
                for (end, ignore_case) in (2..=text.len()).flat_map(|e| [(e, false), (e, true)]) {
                    let word = &text[1..end];
                    assert_eq!(
                        Keywords::key(&text, 1, end, ignore_case)
                            == Keywords::key(&keyword, 0, length, ignore_case),
                        word == keyword || ignore_case && word.eq_ignore_ascii_case(&keyword),
                        "{word:?} {keyword:?}"
                    );
                }
            }
        }
    }
}
