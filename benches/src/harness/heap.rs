//! The system's allocator, with books that are kept only inside [`measure`].

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// What some work asked of the heap.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub allocations: usize,
    pub peak_bytes: isize,
    bytes: isize,
}

pub fn measure<T>(work: impl FnOnce() -> T) -> Usage {
    USAGE.set(Some(Usage::default()));
    std::hint::black_box(work());
    USAGE.take().expect("measurements do not nest")
}

/// Keeps glibc from charging one run for the one before: it must not hand freed pages back to the
/// kernel, and a large request makes it merge the small blocks that were freed.
pub fn settle() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: this only sets a number, and no other thread is running.
    unsafe {
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20);
    }
    std::hint::black_box(Vec::<u8>::with_capacity(1 << 20));
}

thread_local!(static USAGE: Cell<Option<Usage>> = const { Cell::new(None) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[inline]
fn record(freed: usize, taken: usize) {
    if let Some(mut usage) = USAGE.get() {
        usage.allocations += usize::from(taken > 0);
        usage.bytes += taken as isize - freed as isize;
        usage.peak_bytes = usage.peak_bytes.max(usage.bytes);
        USAGE.set(Some(usage));
    }
}

// SAFETY: each call goes to `System` unchanged, and `record` neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }
}
