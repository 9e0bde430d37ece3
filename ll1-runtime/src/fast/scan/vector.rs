//! The only `unsafe` in the published crates: vector instructions that the target is known to have.
//!
//! A byte is in `low..=high` exactly when `byte - low`, wrapping, is at most `high - low`.

#![allow(unsafe_code)]

/// The index of the first byte of `chunk` that ends the run.
#[cfg(not(target_arch = "aarch64"))]
#[inline(always)]
pub(super) fn first_stop<const N: usize>(
    chunk: &[u8; 16],
    ranges: &[(u8, u8); N],
    inside: bool,
) -> Option<usize> {
    #[cfg(target_arch = "x86")]
    use core::arch::x86 as arch;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64 as arch;

    // SAFETY: this module is compiled only where SSE2 is enabled. The load needs no alignment and
    // reads the 16 bytes of `chunk`.
    let members = unsafe {
        let bytes = arch::_mm_loadu_si128(chunk.as_ptr().cast());
        let mut members = arch::_mm_setzero_si128();
        for &(low, high) in ranges {
            let member = if low == high {
                arch::_mm_cmpeq_epi8(bytes, arch::_mm_set1_epi8(low as i8))
            } else {
                // SSE2 compares signed bytes, so the range is moved to end at the
                // greatest of those.
                let shift = i8::MAX.wrapping_sub(high as i8);
                let moved = arch::_mm_add_epi8(bytes, arch::_mm_set1_epi8(shift));
                match (low as i8).wrapping_add(shift).checked_sub(1) {
                    Some(below) => arch::_mm_cmpgt_epi8(moved, arch::_mm_set1_epi8(below)),
                    None => arch::_mm_set1_epi8(-1),
                }
            };
            members = arch::_mm_or_si128(members, member);
        }
        arch::_mm_movemask_epi8(members)
    };
    let stops = if inside { members ^ 0xffff } else { members };
    (stops != 0).then_some(stops.trailing_zeros() as usize)
}

/// The index of the first byte of `chunk` that ends the run.
#[cfg(target_arch = "aarch64")]
#[inline(always)]
pub(super) fn first_stop<const N: usize>(
    chunk: &[u8; 16],
    ranges: &[(u8, u8); N],
    inside: bool,
) -> Option<usize> {
    use core::arch::aarch64 as arch;

    // SAFETY: this module is compiled only where NEON is enabled. The load needs no alignment and
    // reads the 16 bytes of `chunk`.
    let members = unsafe {
        let bytes = arch::vld1q_u8(chunk.as_ptr());
        let mut members = arch::vdupq_n_u8(0);
        for &(low, high) in ranges {
            let above = arch::vsubq_u8(bytes, arch::vdupq_n_u8(low));
            members = arch::vorrq_u8(members, arch::vcleq_u8(above, arch::vdupq_n_u8(high - low)));
        }
        // NEON cannot gather one bit from each byte, but narrowing leaves four.
        let nibbles = arch::vshrn_n_u16::<4>(arch::vreinterpretq_u16_u8(members));
        arch::vget_lane_u64::<0>(arch::vreinterpret_u64_u8(nibbles))
    };
    let stops = if inside { !members } else { members };
    (stops != 0).then_some(stops.trailing_zeros() as usize / 4)
}
