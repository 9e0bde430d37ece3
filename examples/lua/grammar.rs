use std::borrow::Cow;

use super::ast::*;
use super::literals::{long_bracket, long_string, numeral, short_string};

ll1::grammar! {
    /// Lua 5.4, with the rules and names of section 9 of its reference manual.
    ///
    /// Lua's compiler makes some further checks, which are not syntax and are not made here:
    ///
    /// - Labels: a `goto` needs a visible label and may not enter the scope of a local, a label
    ///   may not be repeated, and `break` needs a loop.
    /// - `...` may be used only in a function that declares it.
    /// - Attributes: only `const` and `close` exist, a list may have one `close`, and such a
    ///   variable cannot be assigned to.
    /// - Its limits on locals, upvalues, registers and nesting.
    #[rewrite]
    pub mod lua;

    fragment SPACE = r"[ \t\n\v\f\r]";
    skip "(?&SPACE)+";
    #[extend(long_bracket)]
    skip LONG_COMMENT = r"--\[=*\[";
    // Stops short of a long bracket, or it would be the longer match in `--[[ a ]] b`.
    skip COMMENT = r"--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?";

    #[label("a name")]
    token Name = "[A-Za-z_][A-Za-z0-9_]*";

    // As in Lua, a numeral takes all that touches it, so `1..2` and `3x` are malformed numbers.
    #[label("a number")]
    token Numeral = r"0[xX]([pP][+-]|(?&ALNUM))*|\.?[0-9]([0-9.]*[eE][+-])?(?&ALNUM)*";
    fragment ALNUM = "[0-9A-Za-z_.]";

    fragment ESCAPE = r#"\\([abfnrtv\\"'0-9]|\r\n?|\n\r?|z(?&SPACE)*|x(?&HEX){2}|u\{(?&HEX)+\})"#;
    fragment HEX = "[0-9A-Fa-f]";
    #[label("a string")]
    token ShortString = r#""([^"\\\r\n]|(?&ESCAPE))*"|'([^'\\\r\n]|(?&ESCAPE))*'"#;
    #[label("a long string")]
    #[extend(long_bracket)]
    token LongString = r"\[=*\[";

    /// Parses a chunk: the text of a file, or a string for `load`.
    pub rule chunk -> Block<'input> = block;

    rule block -> Block<'input> = stats:(@stat)* ret:(@retstat)? { Block { stats, ret } };

    // A "(" can go on with a call or begin the next statement. Section 3.3.1 chooses the call.
    #[greedy]
    rule stat -> Stat<'input>
        = ";"                                       { Stat::Empty }
        | vars:varlist "=" values:explist           { Stat::Assign { vars, values } }
        | call:functioncall                         { Stat::Call(call) }
        | name:label                                { Stat::Label(name) }
        | "break"                                   { Stat::Break }
        | "goto" name:Name                          { Stat::Goto(name) }
        | "do" body:block "end"                     { Stat::Do(body) }
        | "while" test:exp "do" body:block "end"    { Stat::While { test, body } }
        | "repeat" body:block "until" test:exp      { Stat::Repeat { body, test } }
        | "if" branches:(exp "then" block) ++ "elseif" otherwise:("else" block)? "end" {
            Stat::If { branches, otherwise }
        }
        | "for" name:Name "=" start:exp "," limit:exp step:("," exp)? "do" body:block "end" {
            Stat::For { name, range: Box::new(Range { start, limit, step }), body }
        }
        | "for" names:namelist "in" values:explist "do" body:block "end" {
            Stat::ForIn { names, values, body }
        }
        | "function" name:funcname body:funcbody        { Stat::Function { name, body } }
        | "local" "function" name:Name body:funcbody    { Stat::LocalFunction { name, body } }
        | "local" names:attnamelist values:("=" explist)? {
            Stat::Local { names, values: values.unwrap_or_default() }
        };

    rule attnamelist -> Vec<AttName<'input>> = (Name attrib) ++ ",";
    rule attrib -> Option<&str> = ("<" Name ">")?;
    rule retstat -> Vec<Exp<'input>> = "return" values:explist? ";"? { values.unwrap_or_default() };
    rule label -> &str = "::" Name "::";
    rule funcname -> FuncName<'input>
        = path:Name ++ "." method:(":" Name)? { FuncName { path, method } };

    rule varlist -> Vec<Var<'input>> = var ++ ",";
    rule var -> Var<'input>
        = name:Name                         { Var::Name(name) }
        | table:prefixexp "[" key:exp "]"   { Var::Index(Box::new((table, key))) }
        | table:prefixexp "." name:Name     { Var::Field(Box::new(table), name) };

    rule namelist -> Vec<&str> = Name ++ ",";
    rule explist -> Vec<Exp<'input>> = exp ++ ",";

    // The levels are those of section 3.4.8.
    rule exp -> Exp<'input>
        = "nil"                                 { Exp::Nil }
        | "false"                               { Exp::Bool(false) }
        | "true"                                { Exp::Bool(true) }
        | text:Numeral                          {? numeral(text) }
        | bytes:LiteralString                   { Exp::String(bytes) }
        | "..."                                 { Exp::Varargs }
        | body:functiondef                      { Exp::Function(body) }
        | prefixexp
        | fields:tableconstructor               { Exp::Table(fields) }
        | #[left(1)]    a:exp "or" b:exp        { Exp::binary(a, BinOp::Or, b) }
        | #[left(2)]    a:exp "and" b:exp       { Exp::binary(a, BinOp::And, b) }
        | #[left(3)]    a:exp op:compare b:exp  { Exp::binary(a, op, b) }
        | #[left(4)]    a:exp "|" b:exp         { Exp::binary(a, BinOp::BitOr, b) }
        | #[left(5)]    a:exp "~" b:exp         { Exp::binary(a, BinOp::BitXor, b) }
        | #[left(6)]    a:exp "&" b:exp         { Exp::binary(a, BinOp::BitAnd, b) }
        | #[left(7)]    a:exp op:shift b:exp    { Exp::binary(a, op, b) }
        | #[right(8)]   a:exp ".." b:exp        { Exp::binary(a, BinOp::Concat, b) }
        | #[left(9)]    a:exp op:addop b:exp    { Exp::binary(a, op, b) }
        | #[left(10)]   a:exp op:mulop b:exp    { Exp::binary(a, op, b) }
        | #[prefix(11)] op:unop a:exp           { Exp::Unary(op, Box::new(a)) }
        | #[right(12)]  a:exp "^" b:exp         { Exp::binary(a, BinOp::Pow, b) };

    #[greedy]
    #[allow(lost_input, reason = "Lua too reads `a = b (c).d = e` as a call, and refuses it")]
    rule prefixexp -> Exp<'input>
        = var:var           { Exp::Var(var) }
        | call:functioncall { Exp::Call(call) }
        | "(" inner:exp ")" { Exp::Paren(Box::new(inner)) };

    rule functioncall -> Box<Call<'input>>
        = callee:prefixexp args:args                { Box::new(Call { callee, method: None, args }) }
        | callee:prefixexp ":" name:Name args:args  { Box::new(Call { callee, method: Some(name), args }) };

    rule args -> Vec<Exp<'input>>
        = "(" values:explist? ")"   { values.unwrap_or_default() }
        | fields:tableconstructor   { vec![Exp::Table(fields)] }
        | bytes:LiteralString       { vec![Exp::String(bytes)] };

    rule functiondef -> Box<FuncBody<'input>> = "function" funcbody;
    rule funcbody -> Box<FuncBody<'input>> = "(" params:parlist? ")" body:block "end" {
        Box::new(FuncBody { params: params.unwrap_or_default(), body })
    };

    #[lookahead(2)]
    rule parlist -> Params<'input>
        = names:Name ++ "," dots:("," "...")?   { Params { names, varargs: dots.is_some() } }
        | "..."                                 { Params { names: Vec::new(), varargs: true } };

    rule tableconstructor -> Vec<Field<'input>> = "{" field **? fieldsep "}";
    #[lookahead(2)]
    rule field -> Field<'input>
        = "[" key:exp "]" "=" value:exp { Field::Keyed(key, value) }
        | name:Name "=" value:exp       { Field::Named(name, value) }
        | value:exp                     { Field::Positional(value) };
    rule fieldsep = "," | ";";

    rule compare -> BinOp
        = "<" { BinOp::Lt } | "<=" { BinOp::Le } | "==" { BinOp::Eq }
        | ">" { BinOp::Gt } | ">=" { BinOp::Ge } | "~=" { BinOp::Ne };
    rule shift -> BinOp = "<<" { BinOp::Shl } | ">>" { BinOp::Shr };
    rule addop -> BinOp = "+" { BinOp::Add } | "-" { BinOp::Sub };
    rule mulop -> BinOp
        = "*" { BinOp::Mul } | "/" { BinOp::Div } | "//" { BinOp::FloorDiv } | "%" { BinOp::Mod };
    rule unop -> UnOp
        = "-" { UnOp::Neg } | "not" { UnOp::Not } | "#" { UnOp::Len } | "~" { UnOp::BitNot };

    rule LiteralString -> Cow<'input, [u8]>
        = text:ShortString {? short_string(text) }
        | text:LongString  { long_string(text) };
}
