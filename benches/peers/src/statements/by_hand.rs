//! Recursive descent with precedence climbing, over a logos lexer.

use std::mem::discriminant;

use logos::{Lexer, Logos};

use super::ast::{Block, Expr, Operator, Statement};
use super::token::Token;

pub fn parse(text: &str) -> Option<Block<'_>> {
    let mut parser = Parser { lexer: Token::lexer(text), next: Token::End };
    parser.advance();
    parser.statements(Token::End)
}

struct Parser<'a> {
    lexer: Lexer<'a, Token<'a>>,
    next: Token<'a>,
}

impl<'a> Parser<'a> {
    #[inline]
    fn advance(&mut self) -> Token<'a> {
        let next = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
        std::mem::replace(&mut self.next, next)
    }

    #[inline]
    fn eat(&mut self, token: Token<'a>) -> bool {
        let found = discriminant(&self.next) == discriminant(&token);
        if found {
            self.advance();
        }
        found
    }

    #[inline]
    fn expect(&mut self, token: Token<'a>) -> Option<()> {
        self.eat(token).then_some(())
    }

    #[inline]
    fn name(&mut self) -> Option<&'a str> {
        match self.advance() {
            Token::Name(name) => Some(name),
            _ => None,
        }
    }

    #[inline]
    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Option<T>,
        separator: Token<'a>,
        close: Token<'a>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::new();
        if self.eat(close) {
            return Some(items);
        }
        loop {
            items.push(item(self)?);
            if !self.eat(separator) {
                return self.eat(close).then_some(items);
            }
        }
    }

    fn statements(&mut self, close: Token<'a>) -> Option<Block<'a>> {
        let mut statements = Vec::new();
        while !self.eat(close) {
            statements.push(self.statement()?);
        }
        Some(statements)
    }

    fn block(&mut self) -> Option<Block<'a>> {
        self.expect(Token::OpenBrace)?;
        self.statements(Token::CloseBrace)
    }

    fn statement(&mut self) -> Option<Statement<'a>> {
        Some(match self.advance() {
            Token::Import => {
                let path = self.list(Self::name, Token::Dot, Token::Semicolon)?;
                (!path.is_empty()).then_some(Statement::Import(path))?
            }
            Token::Struct => {
                let name = self.name()?;
                self.expect(Token::OpenBrace)?;
                Statement::Struct(name, self.list(Self::name, Token::Comma, Token::CloseBrace)?)
            }
            Token::Fn => {
                let name = self.name()?;
                self.expect(Token::Open)?;
                let parameters = self.list(Self::name, Token::Comma, Token::Close)?;
                Statement::Function(name, parameters, self.block()?)
            }
            Token::Let => Statement::Let(self.name()?, self.initialiser()?),
            Token::Const => Statement::Const(self.name()?, self.initialiser()?),
            Token::If => self.conditional()?,
            Token::While => Statement::While(self.expr()?, self.block()?),
            Token::For => {
                let name = self.name()?;
                self.expect(Token::In)?;
                Statement::For(name, self.expr()?, self.block()?)
            }
            Token::Loop => Statement::Loop(self.block()?),
            Token::Return if self.eat(Token::Semicolon) => Statement::Return(None),
            Token::Return => Statement::Return(Some(self.expr_before(Token::Semicolon)?)),
            Token::Break if self.eat(Token::Semicolon) => Statement::Break,
            Token::Continue if self.eat(Token::Semicolon) => Statement::Continue,
            first => {
                let target = self.climb(first, 0)?;
                let value =
                    if self.eat(Token::Semicolon) { None } else { Some(self.initialiser()?) };
                Statement::Expr(target, value)
            }
        })
    }

    fn conditional(&mut self) -> Option<Statement<'a>> {
        let (condition, then) = (self.expr()?, self.block()?);
        let otherwise = match self.eat(Token::Else) {
            false => None,
            true if self.eat(Token::If) => Some(vec![self.conditional()?]),
            true => Some(self.block()?),
        };
        Some(Statement::If(condition, then, otherwise))
    }

    #[inline]
    fn initialiser(&mut self) -> Option<Expr<'a>> {
        self.expect(Token::Assign)?;
        self.expr_before(Token::Semicolon)
    }

    #[inline]
    fn expr_before(&mut self, close: Token<'a>) -> Option<Expr<'a>> {
        let expr = self.expr()?;
        self.eat(close).then_some(expr)
    }

    #[inline]
    fn expr(&mut self) -> Option<Expr<'a>> {
        self.above(0)
    }

    #[inline]
    fn above(&mut self, floor: u8) -> Option<Expr<'a>> {
        let first = self.advance();
        self.climb(first, floor)
    }

    /// An expression whose operators all have a level above `floor`.
    fn climb(&mut self, first: Token<'a>, floor: u8) -> Option<Expr<'a>> {
        let mut left = match first {
            Token::Nil => Expr::Nil,
            Token::True => Expr::Bool(true),
            Token::False => Expr::Bool(false),
            Token::Number(text) => Expr::Number(text),
            Token::String(text) => Expr::String(text),
            Token::Name(text) => Expr::Name(text),
            Token::OpenBracket => {
                Expr::List(self.list(Self::expr, Token::Comma, Token::CloseBracket)?)
            }
            Token::Open => self.expr_before(Token::Close)?,
            Token::Minus => Operator::Minus.unary(self.above(7)?),
            Token::Not => Operator::Not.unary(self.above(7)?),
            _ => return None,
        };
        loop {
            let (level, operator) = match self.next {
                Token::Or => (1, Operator::Or),
                Token::And => (2, Operator::And),
                Token::Equal => (3, Operator::Equal),
                Token::NotEqual => (3, Operator::NotEqual),
                Token::Less => (4, Operator::Less),
                Token::LessEqual => (4, Operator::LessEqual),
                Token::Greater => (4, Operator::Greater),
                Token::GreaterEqual => (4, Operator::GreaterEqual),
                Token::Plus => (5, Operator::Plus),
                Token::Minus => (5, Operator::Minus),
                Token::Times => (6, Operator::Times),
                Token::Divide => (6, Operator::Divide),
                Token::Remainder => (6, Operator::Remainder),
                Token::Open => {
                    self.advance();
                    let arguments = self.list(Self::expr, Token::Comma, Token::Close)?;
                    left = Expr::Call(Box::new(left), arguments);
                    continue;
                }
                Token::OpenBracket => {
                    self.advance();
                    left = Operator::Index.binary(left, self.expr_before(Token::CloseBracket)?);
                    continue;
                }
                Token::Dot => {
                    self.advance();
                    left = Expr::Field(Box::new(left), self.name()?);
                    continue;
                }
                _ => return Some(left),
            };
            if level <= floor {
                return Some(left);
            }
            self.advance();
            left = operator.binary(left, self.above(level)?);
        }
    }
}
