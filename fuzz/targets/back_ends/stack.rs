//! Making sure that the descent back end runs its own functions.
//!
//! Descent measures its use of the stack by the addresses of locals. AddressSanitizer can move those
//! to the heap, and descent then takes the stack for full and hands every phrase to the table.

use std::ffi::c_char;

/// The sanitizer reads this as it starts. Safe Rust cannot use a local after its return anyway.
#[unsafe(no_mangle)]
extern "C" fn __asan_default_options() -> *const c_char {
    c"detect_stack_use_after_return=0".as_ptr()
}

ll1::grammar! {
    mod probe;

    pub rule innermost -> usize = "(" innermost ")" | "x" { stack_address() };
}

#[inline(never)]
fn stack_address() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

/// Only descent takes more of the thread's stack for each level of nesting.
pub fn check_descent_runs() {
    let [one, two, three] =
        ["((x))", "(((x)))", "((((x))))"].map(|text| probe::innermost(text).unwrap());
    let frame = one.abs_diff(two);
    assert!(
        frame > 0 && frame == two.abs_diff(three) && sanitizer_keeps_locals(),
        "descent does not run"
    );
}

fn sanitizer_keeps_locals() -> bool {
    stack_address() == stack_address()
}
