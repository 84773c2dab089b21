//! The words and marks of the DOT language.

use std::borrow::Cow;

use crate::error::{Result, refuse};
use crate::lines::next_line;
use crate::memory;

#[derive(Clone, PartialEq)]
pub enum Token<'a> {
    /// Without quotes, so that it may be a keyword.
    Word(&'a str),
    Text(Cow<'a, str>),
    /// `--` or `->`.
    Link,
    Mark(char),
    End,
}

pub struct Tokens<'a> {
    text: &'a str,
    pub next: Token<'a>,
    /// Where `next` starts and ends.
    pub start: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut tokens = Self {
            text,
            next: Token::End,
            start: 0,
            end: 0,
        };
        tokens.advance()?;
        Ok(tokens)
    }

    pub fn next_as_written(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// Passes the next token if it is `token`.
    pub fn take(&mut self, token: Token) -> Result<bool> {
        let found = match (&self.next, &token) {
            (Token::Word(word), Token::Word(keyword)) => word.eq_ignore_ascii_case(keyword),
            (next, token) => next == token,
        };
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Passes the next token if it is a name, with those that `+` joins to it.
    pub fn name(&mut self) -> Result<Option<Cow<'a, str>>> {
        let mut name = match &self.next {
            Token::Word(word) => Cow::from(*word),
            Token::Text(text) => text.clone(),
            _ => return Ok(None),
        };
        self.advance()?;
        while self.take(Token::Mark('+'))?
            && let Token::Text(more) = &self.next
        {
            memory::append(name.to_mut(), more)?;
            self.advance()?;
        }
        Ok(Some(name))
    }

    fn advance(&mut self) -> Result<()> {
        let rest = self.skip_comments()?;
        let is_letter = |c: char| c.is_alphanumeric() || "_.".contains(c) || !c.is_ascii();
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('-') if rest[1..].starts_with(['-', '>']) => (Token::Link, 2),
            Some('"') => self.quoted(rest)?,
            Some('<') => self.html(rest)?,
            Some(first) if first == '-' || is_letter(first) => {
                let mut others = rest.char_indices().skip(1);
                let end = others.find(|&(_, c)| !is_letter(c) || c.is_whitespace());
                let length = end.map_or(rest.len(), |(at, _)| at);
                (Token::Word(&rest[..length]), length)
            }
            Some(mark) => (Token::Mark(mark), 1),
        };
        (self.next, self.end) = (token, self.start + length);
        Ok(())
    }

    fn skip_comments(&mut self) -> Result<&'a str> {
        loop {
            let rest = self.text[self.end..].trim_start();
            self.start = self.text.len() - rest.len();
            self.end = if rest.starts_with('#') || rest.starts_with("//") {
                next_line(self.text, self.start)
            } else if let Some(inside) = rest.strip_prefix("/*") {
                let Some(length) = inside.find("*/") else {
                    refuse!(at self.start, "the comment is never closed");
                };
                self.start + length + "/**/".len()
            } else {
                return Ok(rest);
            };
        }
    }

    fn quoted(&self, rest: &'a str) -> Result<(Token<'a>, usize)> {
        let mut escaped = false;
        let closes = |byte: u8| {
            let closes = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            closes
        };
        let Some(length) = rest.bytes().skip(1).position(closes) else {
            refuse!(at self.start, "the quote is never closed");
        };
        let mut text = Cow::from(&rest[1..=length]);
        for (escape, plain) in [("\\\"", "\""), ("\\\n", ""), ("\\\r\n", "")] {
            if text.contains(escape) {
                text = text.replace(escape, plain).into();
            }
        }
        Ok((Token::Text(text), length + 2))
    }

    fn html(&self, rest: &'a str) -> Result<(Token<'a>, usize)> {
        let mut depth = 0_usize;
        let closes = |byte: u8| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        };
        let Some(end) = rest.bytes().position(closes) else {
            refuse!(at self.start, "the < is never closed");
        };
        Ok((Token::Text(rest[1..end].into()), end + 1))
    }
}
