//! The turns that are known, as trees of the questions that they have asked about their input.

use alloc::vec::Vec;

use super::layers::LayerId;
use super::{Query, Ways};
use crate::machine::readings::visited::Visited;

/// What a turn begins with.
#[derive(Clone, Copy)]
pub(super) enum Start {
    /// The start of a choice, as a key that is no [`branch`].
    Choice(u64),
    /// This layer is the top one.
    Layer(LayerId),
}

impl Start {
    #[inline]
    pub fn of_choice(query: &Query<'_>) -> Self {
        // An address has at most 28 bits.
        let (kind, high, low) = match query.ways {
            Ways::Productions(node) => (1, node, query.at_hand.lexeme.token.into()),
            Ways::Doubt => (3, query.state.address, query.state.mode.into()),
            Ways::Tokens([one, other]) => {
                (2, query.state.address, u32::from(one) << 16 | u32::from(other))
            }
        };
        Self::Choice(kind << 62 | u64::from(high) << 32 | u64::from(low))
    }
}

/// What a turn can depend on, besides its start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    /// The token that comes so many after the next one, in a base mode.
    Token { offset: u8, mode: u16 },
    /// The layer under those that have been asked about.
    Layer,
    /// The address of the frame under those that have been asked about.
    Frame,
}

/// What comes of a turn. `rise` is a bound on the levels of nesting that it has opened.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    /// One way is left, or the input is over.
    Wins {
        way: u16,
        rise: u8,
    },
    Moves(Move),
    /// A token in doubt is what one of these modes gives. They are the same if there is no choice.
    Modes([u16; 2]),
    /// No way is left, a guard is met, or there is too much to keep.
    GivesUp,
}

/// A turn after which several ways are left.
#[derive(Clone, Copy)]
pub(super) struct Move {
    /// How many tokens it takes.
    pub tokens: u8,
    /// How many frames all readings leave behind.
    pub frames: u8,
    /// How many layers it takes from under the top one.
    pub popped: u8,
    pub rise: u8,
    /// How many more levels of nesting the layers hold after it.
    pub levels: i16,
    /// The layers that it puts under the new top one, as a part of [`Turns::pushed`].
    pub pushed_count: u8,
    pub pushed_start: u32,
    pub top: LayerId,
}

/// A point in a tree.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Ask(AskId),
    End(OutcomeId),
}

#[derive(Clone, Copy)]
pub(super) struct AskId(u32);

#[derive(Clone, Copy)]
pub(super) struct OutcomeId(u32);

impl Step {
    /// It is never 0.
    fn encode(self) -> u32 {
        match self {
            Self::Ask(id) => 2 * id.0 + 2,
            Self::End(id) => 2 * id.0 + 1,
        }
    }

    #[inline(always)]
    fn decode(number: u32) -> Option<Self> {
        let id = number.checked_sub(1)? / 2;
        Some(if number % 2 == 1 { Self::End(OutcomeId(id)) } else { Self::Ask(AskId(id)) })
    }
}

/// A question, with the first answer that it got. Most never get another.
struct Ask {
    question: Question,
    answer: u32,
    /// The step after that answer.
    then: u32,
}

/// The key of the step after any other answer.
#[inline(always)]
fn branch(asked: AskId, answer: u32) -> u64 {
    u64::from(asked.0) << 32 | u64::from(answer)
}

/// All the trees. Their steps are kept encoded.
#[derive(Default)]
pub(super) struct Turns {
    asks: Vec<Ask>,
    outcomes: Vec<Outcome>,
    /// The first step for each layer.
    after_layers: Vec<u32>,
    /// The first steps of choices, and the steps after later answers.
    branches: Visited,
    pushed: Vec<LayerId>,
}

impl Turns {
    #[inline(always)]
    pub fn first(&self, start: Start) -> Option<Step> {
        Step::decode(match start {
            Start::Choice(key) => self.branches.find(key)?,
            Start::Layer(layer) => *self.after_layers.get(layer.0 as usize)?,
        })
    }

    #[inline(always)]
    pub fn question(&self, asked: AskId) -> Question {
        self.asks[asked.0 as usize].question
    }

    #[inline(always)]
    pub fn after(&self, asked: AskId, answer: u32) -> Option<Step> {
        let ask = &self.asks[asked.0 as usize];
        Step::decode(match ask.answer == answer {
            true => ask.then,
            false => self.branches.find(branch(asked, answer))?,
        })
    }

    #[inline(always)]
    pub fn outcome(&self, id: OutcomeId) -> Outcome {
        self.outcomes[id.0 as usize]
    }

    #[inline(always)]
    pub fn pushed(&self, next: Move) -> &[LayerId] {
        &self.pushed[next.pushed_start as usize..][..next.pushed_count.into()]
    }

    /// Keeps the layers that a move pushes, and gives their start.
    pub fn add_pushed(&mut self, layers: &[LayerId]) -> u32 {
        self.pushed.extend(layers);
        (self.pushed.len() - layers.len()) as u32
    }

    /// Adds a turn, given all that it has asked, each with its answer. `unasked` answers questions
    /// that only other turns have needed.
    pub fn add(
        &mut self,
        start: Start,
        mut asked: Vec<(Question, u32)>,
        outcome: Outcome,
        unasked: &mut dyn FnMut(Question) -> Option<u32>,
    ) -> Option<()> {
        let (mut step, mut fork) = (self.first(start), None);
        while let Some(known) = step {
            let Step::Ask(id) = known else { return None };
            let question = self.question(id);
            let answer = match asked.iter().position(|&(own, _)| own == question) {
                Some(index) => asked.remove(index).1,
                None => unasked(question)?,
            };
            (step, fork) = (self.after(id, answer), Some(branch(id, answer)));
        }

        let mut then = Step::End(OutcomeId(self.outcomes.len() as u32)).encode();
        self.outcomes.push(outcome);
        for (question, answer) in asked.into_iter().rev() {
            self.asks.push(Ask { question, answer, then });
            then = Step::Ask(AskId(self.asks.len() as u32 - 1)).encode();
        }
        match (fork, start) {
            (Some(key), _) | (None, Start::Choice(key)) => _ = self.branches.find_or_add(key, then),
            (None, Start::Layer(LayerId(index))) => {
                self.after_layers.resize(self.after_layers.len().max(index as usize + 1), 0);
                self.after_layers[index as usize] = then;
            }
        }
        Some(())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.asks)
            + size_of_val(&*self.outcomes)
            + size_of_val(&*self.after_layers)
            + size_of_val(&*self.pushed)
            + self.branches.bytes()
    }
}
