//! The tokens of a row that several ways claim, grouped so that each group is settled at once.

use super::ways::Way;
use crate::collections::{IntoVec, SortedMap};
use crate::ids::TerminalId;
use crate::token_set::TokenSet;

/// Tokens that the same ways claim, and the same of those can begin with.
pub(super) struct Contest {
    pub ways: Vec<usize>,
    pub takers: Vec<usize>,
    pub tokens: TokenSet,
}

/// The tokens that ways with different productions claim, broken ones aside.
pub(super) fn contests(ways: &[Way], broken: &TokenSet) -> Vec<Contest> {
    let (mut claimed, mut contested) = (TokenSet::default(), TokenSet::default());
    for way in ways {
        contested.add(&claimed.intersection(&way.predicts));
        claimed.add(&way.predicts);
    }
    let contested = contested.without(broken);
    let mut claims: SortedMap<TerminalId, Vec<usize>> = SortedMap::default();
    for (index, way) in ways.iter().enumerate() {
        for token in way.predicts.intersection(&contested).iter() {
            claims.get_or_default(token).push(index);
        }
    }
    let mut contests: SortedMap<(Vec<usize>, Vec<usize>), TokenSet> = SortedMap::default();
    for (token, claims) in claims {
        let takers =
            claims.iter().copied().filter(|&way| ways[way].starts.contains(token)).into_vec();
        if claims.iter().any(|&way| ways[way].take != ways[claims[0]].take) {
            contests.get_or_default((claims, takers)).insert(token);
        }
    }
    contests.into_iter().map(|((ways, takers), tokens)| Contest { ways, takers, tokens }).into_vec()
}
