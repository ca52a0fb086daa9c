//! A browser's file as a seekable stream, read a chunk at a time. It works in workers only.

use js_sys::{Function, Uint8Array};
use std::io::{self, Read, Seek, SeekFrom};
use wasm_bindgen::JsValue;
use web_sys::{Blob, FileReaderSync};

/// Each read is a round trip to the browser, so they are large once it is clear that the file is read through.
const FIRST_CHUNK: u64 = 1 << 18;
const CHUNK: u64 = 8 << 20;

#[derive(Clone, Copy)]
pub enum Content<'a> {
    Blob(&'a Blob),
    /// The whole file, outside the engine's memory, for a worker that may not read blobs.
    Bytes(&'a Uint8Array),
}

pub struct BlobReader<'a> {
    content: Content<'a>,
    /// Is told the share that has been read.
    progress: &'a Function,
    size: u64,
    position: u64,
    /// The last chunk, and where it starts.
    chunk: (u64, Uint8Array),
}

impl<'a> BlobReader<'a> {
    pub fn new(content: Content<'a>, progress: &'a Function) -> Self {
        let size = match content {
            Content::Blob(blob) => blob.size() as u64,
            Content::Bytes(bytes) => bytes.length().into(),
        };
        Self { content, progress, size, position: 0, chunk: (0, Uint8Array::new_with_length(0)) }
    }

    /// At once, where the browser can, so that the next one takes the same memory.
    fn free_chunk(&mut self) {
        let (_, last) = std::mem::replace(&mut self.chunk, (0, Uint8Array::new_with_length(0)));
        if matches!(self.content, Content::Blob(_)) {
            last.buffer().transfer_with_length(0).ok();
        }
    }

    fn fetch(&mut self) -> Result<(), JsValue> {
        let end = self.size.min(self.position + if self.position == 0 { FIRST_CHUNK } else { CHUNK });
        let bytes = match self.content {
            Content::Blob(blob) => {
                self.free_chunk();
                let slice = blob.slice_with_f64_and_f64(self.position as f64, end as f64)?;
                Uint8Array::new(&FileReaderSync::new()?.read_as_array_buffer(&slice)?.into())
            }
            Content::Bytes(bytes) => bytes.subarray(self.position as u32, end as u32),
        };
        self.chunk = (self.position, bytes);
        self.progress.call1(&JsValue::NULL, &(self.position as f64 / self.size as f64).into()).map(drop)
    }
}

impl Drop for BlobReader<'_> {
    fn drop(&mut self) {
        self.free_chunk();
    }
}

impl Read for BlobReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position >= self.size {
            return Ok(0);
        }
        if !(self.chunk.0..self.chunk.0 + u64::from(self.chunk.1.length())).contains(&self.position) {
            self.fetch().map_err(|_| io::Error::other("it was moved or changed, or is a folder"))?;
        }
        let from = (self.position - self.chunk.0) as u32;
        let length = (self.chunk.1.length() - from).min(buffer.len() as u32);
        self.chunk.1.subarray(from, from + length).copy_to(&mut buffer[..length as usize]);
        self.position += u64::from(length);
        Ok(length as usize)
    }
}

impl Seek for BlobReader<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
