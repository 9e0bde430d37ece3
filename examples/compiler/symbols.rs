//! The symbol table: which variable a name means at this point of the program.

use std::collections::HashMap;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Int,
    Float,
    Bool,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name in the code. The second `x` of a program is `x.2`.
    pub name: String,
    pub ty: Type,
    /// An array's length in each dimension.
    pub lengths: Vec<i64>,
}

#[derive(Default)]
pub struct Symbols {
    innermost: HashMap<String, Variable>,
    outer: Vec<HashMap<String, Variable>>,
    /// How often each name has been declared, in any block.
    declarations: HashMap<String, usize>,
}

impl Symbols {
    pub fn open(&mut self) {
        self.outer.push(std::mem::take(&mut self.innermost));
    }

    pub fn close(&mut self) {
        self.innermost = self.outer.pop().unwrap_or_default();
    }

    pub fn declare(&mut self, name: &str, ty: Type, lengths: Vec<i64>) -> Result<Variable, String> {
        if self.innermost.contains_key(name) {
            return Err(format!("`{name}` is already declared in this block"));
        }
        let count = self.declarations.entry(name.to_owned()).or_default();
        *count += 1;
        let unique = if *count == 1 { name.to_owned() } else { format!("{name}.{count}") };
        let variable = Variable { name: unique, ty, lengths };
        self.innermost.insert(name.to_owned(), variable.clone());
        Ok(variable)
    }

    pub fn get(&self, name: &str) -> Result<Variable, String> {
        let mut scopes = [&self.innermost].into_iter().chain(self.outer.iter().rev());
        let variable = scopes.find_map(|scope| scope.get(name));
        variable.cloned().ok_or_else(|| format!("`{name}` is not declared"))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Type::Int => "int",
            Type::Float => "float",
            Type::Bool => "bool",
        })
    }
}
