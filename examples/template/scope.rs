//! The variables in scope.

use std::collections::HashMap;

use super::value::Value;

/// A later variable hides an earlier one of the same name.
#[derive(Default)]
pub struct Scope<'a> {
    /// The values of each name, with the visible one last.
    values: HashMap<&'a str, Vec<Value>>,
    /// The names in the order in which they were bound.
    names: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    pub fn bind(&mut self, name: &'a str, value: Value) {
        self.values.entry(name).or_default().push(value);
        self.names.push(name);
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(name)?.last()
    }

    /// Runs `work`, and then forgets the variables that it bound.
    pub fn block<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.names.len();
        let result = work(self);
        for name in self.names.drain(outer..) {
            self.values.get_mut(name).and_then(Vec::pop);
        }
        result
    }
}
