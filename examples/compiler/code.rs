//! Three-address code. Forward jumps are backpatched, as in Aho, Lam, Sethi and Ullman's
//! *Compilers*, section 6.7.

use std::fmt;

use super::symbols::Type;

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Int(i64),
    Float(f64),
    Bool(bool),
    /// A variable, or a temporary such as `%1`.
    Name(String, Type),
}

pub enum Instruction {
    /// Both sides as they are printed: `x = a + b`, `x = a[i]` or `a[i] = x`.
    Assign(String, String),
    Goto(usize),
    /// Jumps if the operand has this value.
    GotoIf(Operand, bool, usize),
    Halt,
}

/// Room for a jump whose target is not known yet.
pub struct Hole(pub usize);

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    temporaries: usize,
}

impl Code {
    /// The number that the next instruction will have.
    pub fn next(&self) -> usize {
        self.instructions.len()
    }

    pub fn push(&mut self, instruction: Instruction) {
        self.instructions.push(instruction);
    }

    /// Keeps a place in the code. The `Halt` in it is only there until `fill` replaces it.
    pub fn hole(&mut self) -> Hole {
        self.push(Instruction::Halt);
        Hole(self.next() - 1)
    }

    pub fn fill(&mut self, Hole(at): Hole, jump: Instruction) {
        self.instructions[at] = jump;
    }

    /// Computes a value into a new temporary.
    pub fn compute(&mut self, ty: Type, value: String) -> Operand {
        self.temporaries += 1;
        let name = format!("%{}", self.temporaries);
        self.push(Instruction::Assign(name.clone(), value));
        Operand::Name(name, ty)
    }
}

impl Operand {
    pub fn ty(&self) -> Type {
        match self {
            Operand::Int(_) => Type::Int,
            Operand::Float(_) => Type::Float,
            Operand::Bool(_) => Type::Bool,
            Operand::Name(_, ty) => *ty,
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Operand::Int(value) => write!(f, "{value}"),
            Operand::Float(value) => write!(f, "{value:?}"),
            Operand::Bool(value) => write!(f, "{value}"),
            Operand::Name(name, _) => f.write_str(name),
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, instruction) in self.instructions.iter().enumerate() {
            write!(f, "{number}: ")?;
            match instruction {
                Instruction::Assign(place, value) => writeln!(f, "{place} = {value}"),
                Instruction::Goto(target) => writeln!(f, "goto {target}"),
                Instruction::GotoIf(test, true, target) => writeln!(f, "if {test} goto {target}"),
                Instruction::GotoIf(test, _, target) => writeln!(f, "unless {test} goto {target}"),
                Instruction::Halt => writeln!(f, "halt"),
            }?;
        }
        Ok(())
    }
}
