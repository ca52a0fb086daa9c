//! Numbered lines from a stream, a chunk at a time, whatever ends them.

use crate::error::Result;
use crate::import::limits;
use std::io::Read;

const CHUNK: usize = 1 << 20;
/// How far a quoted cell may run past the end of its line. Beyond that the quote is a stray one.
const QUOTED_REACH: usize = 4096;

pub struct Lines<'a> {
    stream: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    exhausted: bool,
    /// Lines handed out so far.
    pub count: usize,
    /// Bytes handed out so far.
    pub position: u64,
}

impl<'a> Lines<'a> {
    pub fn new(stream: Box<dyn Read + 'a>) -> Self {
        Self { stream, buffer: Vec::new(), start: 0, end: 0, exhausted: false, count: 0, position: 0 }
    }

    /// What has been read ahead, from the start of the next line.
    pub fn ahead(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub fn skip(&mut self, bytes: usize, lines: usize) {
        self.start += bytes;
        self.position += bytes as u64;
        self.count += lines;
    }

    fn read_more(&mut self) -> Result<()> {
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        // Small files never need a whole chunk.
        let room = (self.buffer.len() * 4).clamp(1 << 16, CHUNK);
        self.buffer.resize(self.buffer.len().max(self.end + room), 0);
        let read = self.stream.read(&mut self.buffer[self.end..])?;
        self.end += read;
        self.exhausted = read == 0;
        Ok(())
    }

    /// The next line and its number, from 1.
    pub fn next(&mut self) -> Result<Option<(usize, &[u8])>> {
        let mut searched = 0;
        let mut length = loop {
            let found = memchr::memchr2(b'\n', b'\r', &self.ahead()[searched..]).map(|at| searched + at);
            searched = found.unwrap_or(self.ahead().len());
            if searched > limits::LINE_BYTES {
                return Err(limits::exceeded(&format!("1 MB in line {}", self.count + 1)));
            }
            if self.exhausted || searched + QUOTED_REACH < self.ahead().len() {
                break searched;
            }
            self.read_more()?;
        };
        let ahead = self.ahead();
        if ahead.is_empty() {
            return Ok(None);
        }
        let mut lines = 1;
        if let Some(longer) = end_of_quoted(ahead, length) {
            lines += memchr::memchr_iter(b'\n', &ahead[..longer]).count();
            length = longer;
        }
        let ending = [&b"\r\r\n"[..], b"\r\n", b"\n", b"\r"].into_iter().find(|end| ahead[length..].starts_with(end));
        let (start, number) = (self.start, self.count + 1);
        self.skip(length + ending.map_or(0, <[u8]>::len), lines);
        let mut line = &self.buffer[start..start + length];
        while let Some(rest) = line.strip_prefix("\u{feff}".as_bytes()) {
            line = rest;
        }
        Ok(Some((number, line)))
    }
}

/// Where the record ends, if the line of `length` bytes stops inside a quoted cell that soon closes.
fn end_of_quoted(text: &[u8], length: usize) -> Option<usize> {
    let is_edge = |byte: &u8| b",;\t|\r\n".contains(byte);
    let quotes = |part: &[u8]| memchr::memchr_iter(b'"', part).count();
    if quotes(&text[..length]) % 2 == 0 {
        return None;
    }
    let opens = |at: usize| {
        text[..at].iter().rfind(|&&byte| byte != b' ').is_none_or(is_edge) || text[..at] == *"\u{feff}".as_bytes()
    };
    memchr::memchr_iter(b'"', &text[..length]).find(|&at| opens(at))?;
    let near = &text[..text.len().min(length + QUOTED_REACH)];
    let mut ends = memchr::memchr2_iter(b'\n', b'\r', near).filter(|&at| at > length).chain([near.len()]);
    let end = ends.find(|&end| quotes(&near[..end]) % 2 == 0)?;
    let closing = length + memchr::memchr(b'"', &near[length..end])?;
    near.get(closing + 1)
        .is_none_or(|next| is_edge(next) || *next == b'"' || !opens(closing) && next.is_ascii_alphabetic())
        .then_some(end)
}
