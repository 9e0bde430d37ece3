//! A stable merge sort. It orders positions, so one copy of it serves all types of items.

use alloc::{vec, vec::Vec};

/// Sorts items. Equal ones keep their order.
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = order(items.len(), &|one, other| items[one] < items[other]);
    arrange(order, &mut |one, other| items.swap(one, other));
}

/// Sorts items by a key. Those with equal keys keep their order.
pub fn sort_by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    let order = order(items.len(), &|one, other| key(&items[one]) < key(&items[other]));
    arrange(order, &mut |one, other| items.swap(one, other));
}

/// The positions of some items, from that of the least on. `None` if they are in order already.
fn order(length: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    if (1..length).all(|position| !is_less(position, position - 1)) {
        return None;
    }
    let (mut runs, mut merged) = (Vec::from_iter(0..length), vec![0; length]);
    let mut width = 1;
    while width < length {
        let mut start = 0;
        while start < length {
            let (middle, end) = (length.min(start + width), length.min(start + 2 * width));
            merge(&runs[start..middle], &runs[middle..end], &mut merged[start..end], is_less);
            start = end;
        }
        core::mem::swap(&mut runs, &mut merged);
        width *= 2;
    }
    Some(runs)
}

fn merge(
    left: &[usize],
    right: &[usize],
    merged: &mut [usize],
    is_less: &dyn Fn(usize, usize) -> bool,
) {
    let (mut in_left, mut in_right) = (0, 0);
    while in_left + in_right < merged.len() {
        if in_left == left.len()
            || in_right < right.len() && is_less(right[in_right], left[in_left])
        {
            merged[in_left + in_right] = right[in_right];
            in_right += 1;
        } else {
            merged[in_left + in_right] = left[in_left];
            in_left += 1;
        }
    }
}

/// Brings to each position the item from the one that `order` names, a cycle at a time.
fn arrange(order: Option<Vec<usize>>, swap: &mut dyn FnMut(usize, usize)) {
    let Some(mut order) = order else { return };
    let sources = order.as_mut_slice();
    for start in 0..sources.len() {
        let mut position = start;
        while sources[position] != start {
            let source = sources[position];
            swap(position, source);
            sources[position] = position;
            position = source;
        }
        sources[position] = position;
    }
}
