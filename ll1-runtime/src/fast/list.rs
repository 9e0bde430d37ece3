//! Making a list.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// A list without items.
#[inline(always)]
pub const fn new_list<T>() -> Vec<T> {
    Vec::new()
}

/// `Vec::push`, arranged so that the item can go from registers straight to its place.
///
/// An item that unwinding might have to drop is first put together in memory, and copying it from
/// there stalls the processor. So if the list cannot grow, the panic leaks the item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(list: &mut Vec<T>, item: T) {
    let item = ManuallyDrop::new(item);
    if list.len() == list.capacity() {
        grow(list);
    }
    if list.len() != list.capacity() {
        list.push(ManuallyDrop::into_inner(item));
    }
}

/// Most lists are short, so the first allocation does not take the way of a reallocation.
#[cfg_attr(not(debug_assertions), inline(always))]
fn grow<T>(list: &mut Vec<T>) {
    if list.capacity() == 0 && size_of::<T>() <= 1024 {
        core::mem::forget(core::mem::replace(list, Vec::with_capacity(4)));
    } else {
        list.reserve(1);
    }
}
