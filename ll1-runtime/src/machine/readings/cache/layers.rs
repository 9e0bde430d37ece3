//! A frontier and its graph of calls as a stack of *layers*, each of which is stored once.
//!
//! The graph is cut at calls that lie on every stack. What happens above such a call does not
//! depend on what lies under it, so a phrase has the same layers wherever it stands.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::machine::readings::calls::{CallId, Caller, Calls, Item};
use crate::machine::readings::frontier::Reading;
use crate::machine::readings::trails::Trail;
use crate::machine::readings::visited::Visited;
use crate::machine::source::Place;
use crate::machine::stack::{FrameId, Frames};

/// How many links one turn may leave.
const MAX_LINKS: usize = 1024;
/// Few turns leave more than this.
const USUAL_LINKS: usize = 64;
/// The graph is cut as high up as it can be, and then again once a layer has so many calls.
const LAYER_CALLS: u16 = 16;
/// The depth of what lies under the layers. Only differences from it have a meaning.
pub(super) const GROUND: u32 = 1 << 24;

/// An index into [`Layers`].
#[derive(Clone, Copy)]
pub(super) struct LayerId(pub u32);

/// A reading, or an item that waits for a call.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    /// The number of the call that it waits for. In a layer they count from 1, callers first, and
    /// the readings have the last number.
    owner: u16,
    address: u32,
    mode: u16,
    under: Under,
}

/// What a link returns to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Under {
    /// The frame at a position in the chain of those that readings return to.
    Frame { way: u16, position: u8 },
    /// The call with a number, in which some levels of nesting are open. 0 is the last call of the
    /// layer below.
    Call { number: u16, depth: u8 },
}

struct Layer {
    links: Range<u32>,
    /// At most so many levels of nesting are open in it, on one of its stacks.
    levels: u16,
}

/// All layers.
#[derive(Default)]
pub(super) struct Layers {
    layers: Vec<Layer>,
    links: Vec<Link>,
    by_hash: Visited,
}

/// The frames that layers refer to.
pub(super) struct Ground<'a> {
    pub frames: &'a Frames,
    /// The frame at a position.
    pub frame_at: &'a dyn Fn(u8) -> FrameId,
}

impl Layers {
    fn links(&self, id: LayerId) -> &[Link] {
        let Range { start, end } = self.layers[id.0 as usize].links;
        &self.links[start as usize..end as usize]
    }

    pub fn levels(&self, ids: &[LayerId]) -> i32 {
        ids.iter().map(|id| i32::from(self.layers[id.0 as usize].levels)).sum()
    }

    /// Makes a layer's calls, on top of the newest call. The top layer also has readings, which go
    /// on at a place.
    pub fn load(
        &self,
        id: LayerId,
        calls: &mut Calls,
        ground: &Ground<'_>,
        mut top: Option<(&mut Vec<Reading>, Place)>,
    ) {
        let (links, base) = (self.links(id), calls.next_id().0 - 1);
        let last = links.last().map_or(0, |link| link.owner);
        for &Link { owner, address, mode, under } in links {
            let (caller, way, depth) = match under {
                Under::Frame { way, position } => {
                    (Caller::Frame((ground.frame_at)(position)), way, GROUND)
                }
                Under::Call { number, depth } => {
                    (Caller::Call(CallId(base + u32::from(number))), 0, depth.into())
                }
            };
            let item = Item { address, caller, depth, way, trail: Trail::NONE };
            let call = CallId(base + u32::from(owner));
            match &mut top {
                Some((readings, place)) if owner == last => {
                    readings.push(Reading { item, place: *place, mode })
                }
                _ if call.0 < calls.next_id().0 => calls.join(call, item),
                _ => _ = calls.begin(item, ground.frames),
            }
        }
    }

    /// The layers of some readings that lie above a call, the lowest first, and the position of the
    /// first frame that they return to. Theirs count from that. `None` if they are too large.
    pub fn store(
        &mut self,
        readings: &[Reading],
        calls: &Calls,
        base: CallId,
        position_of: &dyn Fn(FrameId) -> Option<u8>,
    ) -> Option<(Vec<LayerId>, u8)> {
        let mut links = links_of(readings, calls, base, position_of)?;
        let positions = links.iter().filter_map(|link| match link.under {
            Under::Frame { position, .. } => Some(position),
            Under::Call { .. } => None,
        });
        let first_frame = positions.min().unwrap_or(0);

        let (mut layers, mut end) = (Vec::new(), links.len());
        for (start, below) in cuts(&links) {
            for Link { owner, under, .. } in &mut links[start..end] {
                *owner -= below;
                match under {
                    Under::Frame { position, .. } => *position -= first_frame,
                    Under::Call { number, .. } => *number -= below,
                }
            }
            layers.push(self.intern(&links[start..end]));
            end = start;
        }
        layers.reverse();
        Some((layers, first_frame))
    }

    fn intern(&mut self, links: &[Link]) -> LayerId {
        let mut key = links.iter().fold(0, |hash: u64, link| {
            let under = match link.under {
                Under::Frame { way, position } => !(u32::from(way) << 8 | u32::from(position)),
                Under::Call { number, .. } => number.into(),
            };
            let word =
                u64::from(link.address) << 32 | u64::from(under ^ u32::from(link.mode) << 16);
            (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        let new = LayerId(self.layers.len() as u32);
        while let Some(known) = self.by_hash.find_or_add(key, new.0).map(LayerId) {
            if self.links(known) == links {
                return known;
            }
            key = key.wrapping_add(1);
        }
        let start = self.links.len() as u32;
        self.links.extend(links);
        self.layers.push(Layer { links: start..self.links.len() as u32, levels: levels(links) });
        new
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.layers) + size_of_val(&*self.links) + self.by_hash.bytes()
    }
}

/// The links of some readings and of their calls above one, in the order of their owners. The same
/// graph nearly always gives the same links, in whatever order it was made.
fn links_of(
    readings: &[Reading],
    calls: &Calls,
    base: CallId,
    position_of: &dyn Fn(FrameId) -> Option<u8>,
) -> Option<Vec<Link>> {
    const UNSEEN: u16 = u16::MAX;
    const OPEN: u16 = u16::MAX - 1;
    // Until a call has its number, links name it by its id.
    let link = |item: Item, mode: u16| {
        let under = match item.caller {
            Caller::Frame(frame) => Under::Frame { way: item.way, position: position_of(frame)? },
            Caller::Call(call) => Under::Call {
                number: (call.0 - base.0).try_into().ok()?,
                depth: item.depth.try_into().ok()?,
            },
        };
        Some(Link { owner: 0, address: item.address, mode, under })
    };
    let mut numbers = vec![UNSEEN; (calls.next_id().0 - base.0) as usize];
    numbers[0] = 0;
    let (mut pending, mut links) =
        (Vec::with_capacity(USUAL_LINKS), Vec::with_capacity(USUAL_LINKS));
    for reading in readings {
        pending.push(link(reading.item, reading.mode)?);
    }
    pending.sort_unstable();
    // The calls that wait for their callers' numbers: each with the start of its links
    // in `pending`, and how many of those have been looked at. The readings come first,
    // and are no call.
    let (mut open, mut count) = (Vec::with_capacity(USUAL_LINKS / 2), 0);
    open.push((0, 0, 0));
    while let Some((call, start, done)) = open.last_mut() {
        if links.len() + pending.len() > MAX_LINKS {
            return None;
        }
        let Some(next) = pending.get_mut(*start + *done) else {
            count += 1;
            numbers[*call] = count;
            pending[*start..].iter().for_each(|&link| links.push(Link { owner: count, ..link }));
            pending.truncate(*start);
            open.pop();
            continue;
        };
        if let Under::Call { number, .. } = &mut next.under {
            let caller = usize::from(*number);
            match numbers[caller] {
                OPEN => return None,
                UNSEEN => {
                    numbers[caller] = OPEN;
                    let start = pending.len();
                    for item in calls.returns(CallId(base.0 + caller as u32)) {
                        pending.push(link(item, 0)?);
                    }
                    pending[start..].sort_unstable();
                    open.push((caller, start, 0));
                    continue;
                }
                known => *number = known,
            }
        }
        *done += 1;
    }
    Some(links)
}

/// Where each layer's links start, and the number of the call under it. The top layer comes first.
fn cuts(links: &[Link]) -> Vec<(usize, u16)> {
    let (mut cuts, mut start) = (Vec::new(), links.len());
    // The lowest call that the links from `start` on return to.
    let mut lowest = u16::MAX;
    for same_owner in links.chunk_by(|one, other| one.owner == other.owner).rev() {
        let call = same_owner[0].owner;
        let is_due = cuts.last().is_none_or(|&(_, last)| last - call >= LAYER_CALLS);
        if lowest == call && is_due {
            cuts.push((start, call));
        }
        lowest = same_owner.iter().map(|link| link.under.number()).fold(lowest, u16::min);
        start -= same_owner.len();
    }
    cuts.push((0, 0));
    cuts
}

/// A bound on the levels of nesting that are open on one stack of a layer.
fn levels(links: &[Link]) -> u16 {
    let (mut levels, mut owner) = (0, links.last().map_or(0, |link| link.owner));
    for link in links.iter().rev() {
        if link.owner == owner {
            levels += if let Under::Call { depth, .. } = link.under { depth.into() } else { 0 };
            owner = link.under.number();
        }
    }
    levels
}

impl Under {
    /// Frames lie under all calls.
    fn number(self) -> u16 {
        if let Self::Call { number, .. } = self { number } else { 0 }
    }
}
