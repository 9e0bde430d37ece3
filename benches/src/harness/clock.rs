//! Processor time, which other programs on the machine disturb less than they do the wall clock.

use std::mem::MaybeUninit;

/// The seconds for which this thread has run.
pub fn thread() -> f64 {
    let mut time = MaybeUninit::uninit();
    // SAFETY: the call fills `time` when it returns 0.
    let time: libc::timespec = unsafe {
        assert_eq!(libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, time.as_mut_ptr()), 0);
        time.assume_init()
    };
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// The seconds for which finished child processes, and their own children, have run.
pub fn children() -> f64 {
    let mut usage = MaybeUninit::uninit();
    // SAFETY: the call fills `usage` when it returns 0.
    let usage: libc::rusage = unsafe {
        assert_eq!(libc::getrusage(libc::RUSAGE_CHILDREN, usage.as_mut_ptr()), 0);
        usage.assume_init()
    };
    [usage.ru_utime, usage.ru_stime].iter().map(|t| t.tv_sec as f64 + t.tv_usec as f64 / 1e6).sum()
}
