//! Each of SQLite's 147 keywords, in each kind of place where a name can stand.

use super::{printed, sql};

/// These are names wherever they do not fit as keywords.
const NON_RESERVED: &str = "abort action after always analyze asc attach before begin by cascade cast
    column conflict current current_date current_time current_timestamp database deferred desc detach
    do each end exclude exclusive explain fail filter first following for generated glob groups if
    ignore immediate initially instead key last like match materialized no nulls of offset others over
    partition plan pragma preceding query raise range recursive regexp reindex release rename replace
    restrict rollback row rows savepoint temp temporary ties trigger unbounded vacuum view virtual
    window with without";

/// These are names, but no alias without `AS`.
const HALF_RESERVED: &str = "cross full indexed inner left natural outer right";

const RESERVED: &str = "add all alter and as autoincrement between case check collate commit constraint
    create default deferrable delete distinct drop else escape except exists foreign from group having
    in index insert intersect into is isnull join limit not nothing notnull null on or order primary
    references returning select set table then to transaction union unique update using values when
    where";

/// Statements as printed, with `#` for a name.
const PLACES: &[&str] = &[
    "SELECT #, 1 + # FROM t WHERE # ORDER BY #",
    "SELECT t.#, #.*, 1 AS # FROM #, #.# AS #",
    "INSERT INTO # (#) VALUES (1)",
    "UPDATE # SET # = 1",
    "CREATE TABLE main.# (# int)",
];

/// Aliases without `AS`.
const ALIASES: &[&str] =
    &["SELECT a #, f() # FROM t", "SELECT * FROM t #, u # JOIN (SELECT 1) # WHERE a"];

/// Statements with a keyword for a name, and whether that is allowed.
pub fn statements() -> Vec<(String, bool)> {
    let mut statements = Vec::new();
    let mut add = |words: &str, places: &[&str], allowed: bool| {
        for word in words.split_whitespace() {
            statements.extend(places.iter().map(|place| (place.replace('#', word), allowed)));
        }
    };
    add(NON_RESERVED, PLACES, true);
    add(NON_RESERVED, ALIASES, true);
    add(HALF_RESERVED, PLACES, true);
    add(HALF_RESERVED, ALIASES, false);
    add(RESERVED, &["DROP TABLE #"], false);
    statements
}

#[test]
fn a_keyword_is_a_name_where_its_class_allows() {
    assert_eq!([NON_RESERVED, HALF_RESERVED, RESERVED].join(" ").split_whitespace().count(), 147);
    for (text, allowed) in statements() {
        assert_eq!(sql::script(&text).is_ok(), allowed, "{text}");
    }
}

#[test]
fn a_non_reserved_keyword_gives_the_tree_of_any_other_name() {
    for place in PLACES.iter().chain(ALIASES) {
        let expected = printed(&place.replace('#', "plain"));
        for word in NON_RESERVED.split_whitespace() {
            // As an expression, these three are literals.
            if !(word.starts_with("current_") && *place == PLACES[0]) {
                assert_eq!(printed(&place.replace('#', word)), expected.replace("plain", word));
            }
        }
    }
}
