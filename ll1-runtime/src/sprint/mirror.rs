//! A sprint's stack, and the same as frames of the machine.

use alloc::vec::Vec;

use crate::machine::{Frames, State};
use crate::tables::Course;

/// The calls that a sprint has made, and that have not returned.
#[derive(Default)]
pub(super) struct Calls {
    /// Where each goes on in the course, the innermost last.
    pub returns: Vec<u32>,
    /// For the first few, a state whose callers are that call and all before it.
    pub states: Vec<State>,
    /// Room for the addresses that one return address stands for.
    unfolded: Vec<u32>,
}

/// The calls that were made before a sprint, and that have not returned.
#[derive(Clone, Copy)]
pub(super) struct Earlier<'a> {
    /// Where each goes on in the course, the innermost last. None is in a shortcut.
    pub returns: &'a [u32],
    /// A state whose callers they are.
    pub state: State,
}

impl Earlier<'_> {
    /// Returns from the innermost, and gives the address at which that goes on.
    pub fn leave(&mut self, course: &Course, frames: &Frames) -> Option<u32> {
        let &address = self.returns.split_off_last()?;
        // The machine has no frame for a call that only markers come after.
        if course.program.syntax_address(address).is_some() {
            self.state.leave(frames)?;
        }
        Some(address)
    }
}

impl Calls {
    /// A state whose callers are these, on top of those of `earlier`. Each call gets
    /// its frames once.
    pub fn state(&mut self, course: &Course, frames: &mut Frames, earlier: State) -> State {
        let mut state = self.states.last().copied().unwrap_or(earlier);
        for index in self.states.len()..self.returns.len() {
            self.add_frames(course, frames, &mut state, self.returns[index]);
            self.states.push(state);
        }
        state
    }

    /// The same, but it stands at an address of the course.
    pub fn state_at(
        &mut self,
        course: &Course,
        frames: &mut Frames,
        earlier: State,
        address: u32,
    ) -> State {
        let mut state = self.state(course, frames, earlier);
        self.add_frames(course, frames, &mut state, address);
        // Only an entry point that has matched the end of input has nothing left.
        state.leave(frames);
        state
    }

    fn add_frames(
        &mut self,
        course: &Course,
        frames: &mut Frames,
        state: &mut State,
        address: u32,
    ) {
        self.unfolded.extend(course.program.in_syntax(address));
        while let Some(address) = self.unfolded.pop() {
            state.add_caller(frames, address);
        }
    }
}
