//! TOML's values, which borrow from their text, and their printed form, which is TOML again.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter, Write};

#[derive(Debug)]
pub enum Value<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value<'a>>),
    Table(Table<'a>),
}

#[derive(Debug, Default)]
pub struct Table<'a> {
    pub entries: BTreeMap<Cow<'a, str>, Value<'a>>,
    pub(super) origin: Origin,
}

/// What made a table, which decides what may add to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Origin {
    /// The `a` of `[a.b]`, which can still be defined.
    #[default]
    Implied,
    Header,
    /// The `a` of `a.b = 1`.
    DottedKey,
    /// `{ … }`, to which nothing can be added.
    Inline,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Datetime {
    /// With its offset from UTC, in minutes.
    Offset(Date, Time, i16),
    Local(Date, Time),
    Date(Date),
    Time(Time),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    /// 60 in a leap second.
    pub second: u8,
    pub nanosecond: u32,
}

/// A document: a line for each value, with its whole dotted key.
impl Display for Table<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_lines(out, &mut Vec::new(), self)
    }
}

fn write_lines<'a>(
    out: &mut Formatter<'_>,
    path: &mut Vec<&'a str>,
    table: &'a Table<'_>,
) -> fmt::Result {
    for (name, value) in &table.entries {
        path.push(name);
        match value {
            Value::Table(inner) if !inner.entries.is_empty() => write_lines(out, path, inner)?,
            _ => writeln!(out, "{} = {value}", Dotted(path))?,
        }
        path.pop();
    }
    Ok(())
}

impl Display for Value<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let separator = |index: usize| if index == 0 { "" } else { ", " };
        match self {
            Value::String(text) => write_string(out, text),
            Value::Integer(value) => write!(out, "{value}"),
            Value::Float(value) if value.is_nan() => out.write_str("nan"),
            Value::Float(value) => write!(out, "{value:?}"),
            Value::Boolean(value) => write!(out, "{value}"),
            Value::Datetime(value) => value.fmt(out),
            Value::Array(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", separator(index))?;
                }
                out.write_char(']')
            }
            Value::Table(table) => {
                out.write_char('{')?;
                for (index, (name, value)) in table.entries.iter().enumerate() {
                    write!(out, "{}{} = {value}", separator(index), Dotted(&[name]))?;
                }
                out.write_char('}')
            }
        }
    }
}

/// Prints the parts of a key, in quotes where they need them.
pub struct Dotted<'a, T>(pub &'a [T]);

impl<T: AsRef<str>> Display for Dotted<'_, T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
        for (index, name) in self.0.iter().map(T::as_ref).enumerate() {
            if index > 0 {
                out.write_char('.')?;
            }
            if !name.is_empty() && name.bytes().all(is_bare) {
                out.write_str(name)?;
            } else {
                write_string(out, name)?;
            }
        }
        Ok(())
    }
}

fn write_string(out: &mut Formatter<'_>, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", character.escape_default())?,
            _ if character.is_control() => write!(out, r"\u{:04X}", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

impl Display for Datetime {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Datetime::Offset(date, time, 0) => write!(out, "{date}T{time}Z"),
            Datetime::Offset(date, time, minutes) => {
                let (sign, minutes) = (if *minutes < 0 { '-' } else { '+' }, minutes.abs());
                write!(out, "{date}T{time}{sign}{:02}:{:02}", minutes / 60, minutes % 60)
            }
            Datetime::Local(date, time) => write!(out, "{date}T{time}"),
            Datetime::Date(date) => date.fmt(out),
            Datetime::Time(time) => time.fmt(out),
        }
    }
}

impl Display for Date {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl Display for Time {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            part if part % 1_000_000 == 0 => write!(out, ".{:03}", part / 1_000_000),
            part if part % 1_000 == 0 => write!(out, ".{:06}", part / 1_000),
            part => write!(out, ".{part:09}"),
        }
    }
}
