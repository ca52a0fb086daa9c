//! A script as it was written. Chains, such as a long sum or a row of `else if`, are lists, so that the tree is only
//! as deep as the script's own nesting.

use super::Span;
use foldhash::HashMap;

pub struct Script {
    pub body: Block,
    /// For each name: where it is given a new value, and whether that is inside a function.
    pub assignments: HashMap<String, Vec<(u32, bool)>>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct TypeName {
    pub name: Name,
    /// In angle brackets. `float[]` is `array<float>`.
    pub of: Vec<TypeName>,
}

#[derive(Debug, Default)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Statement {
    Declare(Declaration),
    Unpack(Vec<Name>, Expression),
    /// With the operator of `+=` and its like.
    Assign(Expression, Option<Operator>, Expression),
    Expression(Expression),
    Break(Span),
    Continue(Span),
    Function(Function),
    Type(Name, Vec<Parameter>),
    /// Each member with its title.
    Enum(Name, Vec<(Name, Option<String>)>),
    /// With the library's path, and the name that it gets here.
    Import(Span, String, String),
}

#[derive(Debug)]
pub struct Declaration {
    /// The word `var` or `varip`.
    pub keeps: Option<Span>,
    pub kind: Option<TypeName>,
    pub name: Name,
    pub value: Expression,
}

#[derive(Debug)]
pub struct Function {
    /// That of its library, if it is from one.
    pub version: Option<u8>,
    /// It has the word `method`.
    pub is_method: bool,
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Block,
}

/// Also a field of a type.
#[derive(Debug)]
pub struct Parameter {
    pub kind: Option<TypeName>,
    pub name: Name,
    pub default: Option<Expression>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Debug)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
}

#[derive(Debug)]
pub struct Argument {
    pub name: Option<Name>,
    pub value: Expression,
}

#[derive(Debug)]
pub struct Call {
    pub callee: Expression,
    pub types: Vec<TypeName>,
    pub arguments: Vec<Argument>,
}

#[derive(Debug)]
pub enum Form {
    Int(f64),
    Float(f64),
    Bool(bool),
    /// `0xRRGGBBAA`.
    Color(u32),
    Text(String),
    Name(String),
    Member(Box<Expression>, Name),
    History(Box<[Expression; 2]>),
    Call(Box<Call>),
    Tuple(Vec<Expression>),
    Not(Box<Expression>),
    Negative(Box<Expression>),
    /// Worked out from left to right.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    /// `a ? b : c ? d : e`: conditions with their values, and the last value.
    Choice(Vec<[Expression; 2]>, Box<Expression>),
    /// An `if` or a `switch`: what it compares with, and each test with its block. The last may have no test.
    Branches(Option<Box<Expression>>, Vec<(Option<Expression>, Block)>),
    Loop(Box<Loop>, Block),
    /// It could not be read, which has been reported.
    Broken,
}

#[derive(Debug)]
pub enum Loop {
    Count {
        counter: Name,
        from: Expression,
        to: Expression,
        by: Option<Expression>,
    },
    /// One name for each item, or two with its place or key.
    Over(Vec<Name>, Expression),
    While(Expression),
}

impl Expression {
    /// `a.b.c`, if it is only names.
    pub fn path(&self) -> Option<String> {
        match &self.form {
            Form::Name(name) => Some(name.clone()),
            Form::Member(owner, member) => Some(format!("{}.{}", owner.path()?, member.text)),
            _ => None,
        }
    }
}
