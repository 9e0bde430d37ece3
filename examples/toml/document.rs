//! Puts keys into tables, by TOML's rules of what may be defined where.

use std::borrow::Cow;
use std::collections::btree_map::Entry;

use super::value::{Dotted, Origin, Table, Value};

/// The parts of a dotted key. There is at least one.
pub type Key<'a> = Vec<Cow<'a, str>>;

/// Each part is a level of nesting that the parser's own limit does not see, and a header's parts
/// are followed again for each key under it.
pub fn key(parts: Key<'_>) -> Result<Key<'_>, &'static str> {
    if parts.len() <= 128 { Ok(parts) } else { Err("the key has more than 128 parts") }
}

/// The tables so far.
#[derive(Default)]
pub struct Document<'a> {
    pub root: Table<'a>,
    /// The key of the latest header.
    section: Key<'a>,
}

impl<'a> Document<'a> {
    /// `key = value`
    pub fn insert(&mut self, (key, value): (Key<'a>, Value<'a>)) -> Result<(), String> {
        insert(follow_header(&mut self.root, &self.section)?, &key, value)
    }

    /// `[key]`
    pub fn open_table(&mut self, key: Key<'a>) -> Result<(), String> {
        match self.entry(&key)?.or_insert_with(|| table(Origin::Implied)) {
            Value::Table(Table { origin: origin @ Origin::Implied, .. }) => {
                *origin = Origin::Header
            }
            _ => return Err(already_defined(&key)),
        }
        self.section = key;
        Ok(())
    }

    /// `[[key]]`
    pub fn append_table(&mut self, key: Key<'a>) -> Result<(), String> {
        match self.entry(&key)? {
            Entry::Vacant(entry) => _ = entry.insert(Value::Array(vec![table(Origin::Header)])),
            Entry::Occupied(entry) => match entry.into_mut() {
                Value::Array(items) if made_by_headers(items) => items.push(table(Origin::Header)),
                _ => return Err(already_defined(&key)),
            },
        }
        self.section = key;
        Ok(())
    }

    fn entry(
        &mut self,
        key: &[Cow<'a, str>],
    ) -> Result<Entry<'_, Cow<'a, str>, Value<'a>>, String> {
        let last = key.len() - 1;
        Ok(follow_header(&mut self.root, &key[..last])?.entries.entry(key[last].clone()))
    }
}

/// `{ key = value, … }`
pub fn inline_table<'a>(pairs: Vec<(Key<'a>, Value<'a>)>) -> Result<Table<'a>, String> {
    let mut table = Table { origin: Origin::Inline, ..Table::default() };
    pairs.into_iter().try_for_each(|(key, value)| insert(&mut table, &key, value))?;
    Ok(table)
}

/// The table that a header's `path` names. An array of tables stands for its latest.
fn follow_header<'t, 'a>(
    mut current: &'t mut Table<'a>,
    path: &[Cow<'a, str>],
) -> Result<&'t mut Table<'a>, String> {
    for (index, name) in path.iter().enumerate() {
        let value = match child(current, name) {
            Value::Array(items) => items.last_mut(),
            other => Some(other),
        };
        current = match value {
            Some(Value::Table(inner)) if inner.origin != Origin::Inline => inner,
            _ => return Err(already_defined(&path[..=index])),
        };
    }
    Ok(current)
}

fn insert<'a>(
    mut current: &mut Table<'a>,
    key: &[Cow<'a, str>],
    value: Value<'a>,
) -> Result<(), String> {
    let last = key.len() - 1;
    for (index, name) in key[..last].iter().enumerate() {
        current = match child(current, name) {
            Value::Table(inner @ Table { origin: Origin::Implied | Origin::DottedKey, .. }) => {
                inner
            }
            _ => return Err(already_defined(&key[..=index])),
        };
        current.origin = Origin::DottedKey;
    }
    let Entry::Vacant(entry) = current.entries.entry(key[last].clone()) else {
        return Err(already_defined(key));
    };
    entry.insert(value);
    Ok(())
}

/// The value of `name`, which is a new table if it had none.
fn child<'t, 'a>(parent: &'t mut Table<'a>, name: &Cow<'a, str>) -> &'t mut Value<'a> {
    parent.entries.entry(name.clone()).or_insert_with(|| table(Origin::Implied))
}

fn table<'a>(origin: Origin) -> Value<'a> {
    Value::Table(Table { origin, ..Table::default() })
}

fn made_by_headers(items: &[Value<'_>]) -> bool {
    matches!(items, [Value::Table(Table { origin: Origin::Header, .. }), ..])
}

fn already_defined(key: &[Cow<'_, str>]) -> String {
    format!("{} is already defined", Dotted(key))
}
