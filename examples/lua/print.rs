//! Prints a tree as Lua with the same meaning, with parentheses that show how operators group.

use std::fmt::{self, Display, Formatter, Write};

use super::ast::*;

impl Display for Block<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Printer { out, depth: 0 }.block(self)
    }
}

struct Printer<'a, 'b> {
    out: &'a mut Formatter<'b>,
    depth: usize,
}

/// A part of an expression that is still to be printed.
enum Piece<'a> {
    Text(&'a str),
    Exp(&'a Exp<'a>),
    /// An expression that gets parentheses if it has an operator.
    Operand(&'a Exp<'a>),
    /// The method and the arguments of a call.
    Arguments(&'a Call<'a>),
}

impl Printer<'_, '_> {
    fn block(&mut self, block: &Block<'_>) -> fmt::Result {
        for stat in block.stats.iter().filter(|stat| stat.value != Stat::Empty) {
            self.indent()?;
            self.stat(&stat.value)?;
            // Without it, a statement that begins with "(" would go on with this one.
            self.text(";\n")?;
        }
        if let Some(values) = &block.ret {
            self.indent()?;
            self.text("return")?;
            self.values(" ", &values.value)?;
            self.text(";\n")?;
        }
        Ok(())
    }

    /// Prints a block on lines of its own, between two words.
    fn body(&mut self, before: &str, block: &Block<'_>, after: &str) -> fmt::Result {
        writeln!(self.out, "{before}")?;
        self.depth += 1;
        self.block(block)?;
        self.depth -= 1;
        self.indent()?;
        self.text(after)
    }

    fn stat(&mut self, stat: &Stat<'_>) -> fmt::Result {
        match stat {
            Stat::Empty => Ok(()),
            Stat::Assign { vars, values } => {
                self.list(vars, |printer, var| printer.pieces(var_pieces(var)))?;
                self.values(" = ", values)
            }
            Stat::Call(call) => self.pieces(call_pieces(call)),
            Stat::Label(name) => write!(self.out, "::{name}::"),
            Stat::Break => self.text("break"),
            Stat::Goto(name) => write!(self.out, "goto {name}"),
            Stat::Do(body) => self.body("do", body, "end"),
            Stat::While { test, body } => {
                self.after("while ", test)?;
                self.body(" do", body, "end")
            }
            Stat::Repeat { body, test } => {
                self.body("repeat", body, "until ")?;
                self.exp(test)
            }
            Stat::If { branches, otherwise } => {
                for (index, (test, body)) in branches.iter().enumerate() {
                    self.after(if index == 0 { "if " } else { "elseif " }, test)?;
                    self.body(" then", body, "")?;
                }
                match otherwise {
                    Some(body) => self.body("else", body, "end"),
                    None => self.text("end"),
                }
            }
            Stat::For { name, range, body } => {
                write!(self.out, "for {name}")?;
                self.after(" = ", &range.start)?;
                self.after(", ", &range.limit)?;
                self.values(", ", range.step.as_slice())?;
                self.body(" do", body, "end")
            }
            Stat::ForIn { names, values, body } => {
                write!(self.out, "for {}", names.join(", "))?;
                self.values(" in ", values)?;
                self.body(" do", body, "end")
            }
            Stat::Function { name, body } => {
                write!(self.out, "function {}", name.path.join("."))?;
                self.method(name.method)?;
                self.function(body)
            }
            Stat::LocalFunction { name, body } => {
                write!(self.out, "local function {name}")?;
                self.function(body)
            }
            Stat::Local { names, values } => {
                self.text("local ")?;
                self.list(names, |printer, (name, attrib)| match attrib {
                    Some(attrib) => write!(printer.out, "{name} <{attrib}>"),
                    None => printer.text(name),
                })?;
                self.values(" = ", values)
            }
        }
    }

    fn function(&mut self, FuncBody { params, body }: &FuncBody<'_>) -> fmt::Result {
        let names = params.names.iter().copied().chain(params.varargs.then_some("..."));
        write!(self.out, "({}", names.collect::<Vec<_>>().join(", "))?;
        self.body(")", body, "end")
    }

    fn exp(&mut self, exp: &Exp<'_>) -> fmt::Result {
        self.pieces(vec![Piece::Exp(exp)])
    }

    /// A chain such as `a + b + …` or `a.b.c…` is as deep as it is long, so this does not recurse
    /// along it. What is still to be printed waits in a list, last piece first.
    fn pieces(&mut self, mut pending: Vec<Piece<'_>>) -> fmt::Result {
        pending.reverse();
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => self.text(text)?,
                Piece::Operand(exp @ (Exp::Unary(..) | Exp::Binary(..))) => {
                    pending.extend([Piece::Text(")"), Piece::Exp(exp), Piece::Text("(")]);
                }
                Piece::Exp(exp) | Piece::Operand(exp) => {
                    pending.extend(self.print_or_split(exp)?.into_iter().rev());
                }
                Piece::Arguments(call) => self.arguments(call)?,
            }
        }
        Ok(())
    }

    /// Gives the pieces of an expression that can be part of a chain, and prints any other.
    fn print_or_split<'a>(&mut self, exp: &'a Exp<'a>) -> Result<Vec<Piece<'a>>, fmt::Error> {
        match exp {
            Exp::Nil => self.text("nil"),
            Exp::Bool(value) => write!(self.out, "{value}"),
            // Only a hexadecimal numeral can be negative, and "-" would be an operator.
            Exp::Integer(value @ ..0) => write!(self.out, "{value:#x}"),
            Exp::Integer(value) => write!(self.out, "{value}"),
            Exp::Float(f64::INFINITY) => self.text("1e999"),
            Exp::Float(value) => write!(self.out, "{value:?}"),
            Exp::String(bytes) => write!(self.out, "\"{}\"", bytes.escape_ascii()),
            Exp::Varargs => self.text("..."),
            Exp::Function(body) => {
                self.text("function")?;
                self.function(body)
            }
            Exp::Var(var) => return Ok(var_pieces(var)),
            Exp::Call(call) => return Ok(call_pieces(call)),
            Exp::Paren(inner) => self.between('(', inner, ')'),
            Exp::Table(fields) => {
                self.text("{")?;
                self.list(fields, Self::field)?;
                self.text("}")
            }
            Exp::Unary(op, operand) => {
                return Ok(vec![Piece::Text(unary_symbol(*op)), Piece::Operand(operand)]);
            }
            Exp::Binary(op, operands) => {
                let (left, right) = (Piece::Operand(&operands.0), Piece::Operand(&operands.1));
                let [before, symbol, after] = [" ", binary_symbol(*op), " "].map(Piece::Text);
                return Ok(vec![left, before, symbol, after, right]);
            }
        }?;
        Ok(Vec::new())
    }

    fn arguments(&mut self, call: &Call<'_>) -> fmt::Result {
        self.method(call.method)?;
        self.text("(")?;
        self.values("", &call.args)?;
        self.text(")")
    }

    fn method(&mut self, name: Option<&str>) -> fmt::Result {
        name.map_or(Ok(()), |name| write!(self.out, ":{name}"))
    }

    fn field(&mut self, field: &Field<'_>) -> fmt::Result {
        match field {
            Field::Keyed(key, value) => {
                self.between('[', key, ']')?;
                self.after(" = ", value)
            }
            Field::Named(name, value) => {
                self.text(name)?;
                self.after(" = ", value)
            }
            Field::Positional(value) => self.exp(value),
        }
    }

    /// Prints `before` and the values, if there are any.
    fn values(&mut self, before: &str, values: &[Exp<'_>]) -> fmt::Result {
        self.text(if values.is_empty() { "" } else { before })?;
        self.list(values, Self::exp)
    }

    fn list<T>(&mut self, items: &[T], print: fn(&mut Self, &T) -> fmt::Result) -> fmt::Result {
        items.iter().enumerate().try_for_each(|(index, item)| {
            self.text(if index == 0 { "" } else { ", " })?;
            print(self, item)
        })
    }

    fn after(&mut self, text: &str, exp: &Exp<'_>) -> fmt::Result {
        self.text(text)?;
        self.exp(exp)
    }

    fn between(&mut self, open: char, exp: &Exp<'_>, close: char) -> fmt::Result {
        self.out.write_char(open)?;
        self.exp(exp)?;
        self.out.write_char(close)
    }

    fn indent(&mut self) -> fmt::Result {
        (0..self.depth).try_for_each(|_| self.text("  "))
    }

    fn text(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text)
    }
}

fn var_pieces<'a>(var: &'a Var<'a>) -> Vec<Piece<'a>> {
    match var {
        Var::Name(name) => vec![Piece::Text(name)],
        Var::Index(parts) => {
            vec![Piece::Exp(&parts.0), Piece::Text("["), Piece::Exp(&parts.1), Piece::Text("]")]
        }
        Var::Field(table, name) => vec![Piece::Exp(table), Piece::Text("."), Piece::Text(name)],
    }
}

fn call_pieces<'a>(call: &'a Call<'a>) -> Vec<Piece<'a>> {
    vec![Piece::Exp(&call.callee), Piece::Arguments(call)]
}

fn unary_symbol(op: UnOp) -> &'static str {
    match op {
        UnOp::Neg => "-",
        UnOp::Not => "not ",
        UnOp::Len => "#",
        UnOp::BitNot => "~",
    }
}

fn binary_symbol(op: BinOp) -> &'static str {
    match op {
        BinOp::Or => "or",
        BinOp::And => "and",
        BinOp::Lt => "<",
        BinOp::Le => "<=",
        BinOp::Eq => "==",
        BinOp::Gt => ">",
        BinOp::Ge => ">=",
        BinOp::Ne => "~=",
        BinOp::BitOr => "|",
        BinOp::BitXor => "~",
        BinOp::BitAnd => "&",
        BinOp::Shl => "<<",
        BinOp::Shr => ">>",
        BinOp::Concat => "..",
        BinOp::Add => "+",
        BinOp::Sub => "-",
        BinOp::Mul => "*",
        BinOp::Div => "/",
        BinOp::FloorDiv => "//",
        BinOp::Mod => "%",
        BinOp::Pow => "^",
    }
}
