//! Timing several contestants so that the ratios between them survive a busy machine.

use std::hint::black_box;

use super::{clock, heap};

/// One timed run, which gives its seconds.
pub type Lap<'a> = Box<dyn FnMut() -> f64 + 'a>;

/// Times `work` on this thread. Its result is dropped after the clock has stopped.
pub fn lap<'a, T>(mut work: impl FnMut() -> T + 'a) -> Lap<'a> {
    Box::new(move || {
        heap::settle();
        let start = clock::thread();
        let _result = black_box(work());
        clock::thread() - start
    })
}

/// Each contestant's best time. They take turns, in a new order each round, so that neither a
/// slow spell nor the heap that one leaves behind always falls on the same contestant.
pub fn best(rounds: usize, laps: &mut [Lap<'_>]) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut order: Vec<usize> = (0..laps.len()).collect();
    let mut best = vec![f64::INFINITY; laps.len()];
    for _ in 0..rounds {
        random.shuffle(&mut order);
        for &index in &order {
            best[index] = best[index].min(laps[index]());
        }
    }
    best
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    values.iter().product::<f64>().powf(1.0 / values.len() as f64)
}
