//! Scanning a run of bytes from one set, 16 at a time where the processor can.

#[cfg(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
))]
mod vector;

/// The first offset from `at` on whose byte ends the run, or the end of `bytes`.
///
/// The run is of bytes in `ranges` if `inside`, and of bytes outside them if not. Both are
/// constants in generated code, so each call compiles to comparisons for just that set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const N: usize>(bytes: &[u8], at: usize, ranges: &[(u8, u8); N], inside: bool) -> usize {
    #[cfg(any(
        all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    ))]
    {
        /// Only the last bytes of the input come here, so one copy serves all sets.
        #[cold]
        #[inline(never)]
        fn finish(bytes: &[u8], at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
            portable(bytes, at, ranges, inside)
        }

        let mut at = at;
        while let Some(chunk) = chunk_at(bytes, at) {
            match vector::first_stop(chunk, ranges, inside) {
                Some(index) => return at + index,
                None => at += chunk.len(),
            }
        }
        return finish(bytes, at, ranges, inside);
    }
    #[allow(unreachable_code, reason = "it is reached on other processors")]
    portable(bytes, at, ranges, inside)
}

/// The length of the [`run`] at the start of a chunk, unless it fills the chunk.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn short_run<const N: usize>(
    chunk: &[u8; 16],
    ranges: &[(u8, u8); N],
    inside: bool,
) -> Option<usize> {
    #[cfg(any(
        all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    ))]
    // The remainder changes nothing, and spares the caller a check of bounds.
    return vector::first_stop(chunk, ranges, inside).map(|length| length % chunk.len());
    #[allow(unreachable_code, reason = "it is reached on other processors")]
    Some(portable(chunk, 0, ranges, inside)).filter(|&length| length < chunk.len())
}

/// The 16 bytes from an offset on, if there are so many.
#[inline(always)]
fn chunk_at(bytes: &[u8], at: usize) -> Option<&[u8; 16]> {
    bytes.get(at..at.wrapping_add(16))?.first_chunk()
}

#[inline(always)]
fn portable(bytes: &[u8], mut at: usize, ranges: &[(u8, u8)], inside: bool) -> usize {
    while let Some(&byte) = bytes.get(at) {
        if ranges.iter().any(|&(low, high)| byte.wrapping_sub(low) <= high - low) != inside {
            break;
        }
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::{portable, run, short_run};
    use alloc::vec::Vec;

    /// Compares both paths with the plain definition, for every start and length up to four chunks.
    fn check<const N: usize>(random: &mut fastrand::Rng) {
        let ranges: [(u8, u8); N] = core::array::from_fn(|_| {
            let low = random.u8(..);
            (low, if random.bool() { low } else { random.u8(low..) })
        });
        let inside = random.bool();
        let goes_on = |byte: &u8| ranges.iter().any(|r| (r.0..=r.1).contains(byte)) == inside;
        let (members, others): (Vec<u8>, Vec<u8>) = (0..=255).partition(goes_on);
        for length in 0..=64 {
            let bytes: Vec<u8> = (0..length)
                .map(|_| {
                    let pool = if random.u8(..24) == 0 { &others } else { &members };
                    random.choice(pool).copied().unwrap_or_default()
                })
                .collect();
            for at in 0..=length {
                let expected = at + bytes[at..].iter().take_while(|byte| goes_on(byte)).count();
                assert_eq!(run(&bytes, at, &ranges, inside), expected, "{ranges:?} {bytes:?}");
                assert_eq!(portable(&bytes, at, &ranges, inside), expected, "{ranges:?} {bytes:?}");
                if let Some(chunk) = bytes[at..].first_chunk() {
                    let length = Some(expected - at).filter(|&length| length < chunk.len());
                    assert_eq!(short_run(chunk, &ranges, inside), length, "{ranges:?} {chunk:?}");
                }
            }
        }
    }

    #[test]
    fn equals_the_plain_definition_at_every_length_and_alignment() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..12 {
            check::<0>(&mut random);
            check::<1>(&mut random);
            check::<2>(&mut random);
            check::<3>(&mut random);
            check::<5>(&mut random);
        }
    }
}
