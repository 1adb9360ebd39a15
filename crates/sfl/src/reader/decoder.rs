//! Turning a stream of UTF-8, UTF-16 or UTF-32 into UTF-8, without waiting for more than has come.

use std::io::{self, Read};

const BLOCK_BYTES: usize = 64 << 10;

/// Stands for what is no character. It is not UTF-8, so only the job that holds it fails.
const UNDECODABLE: u8 = 0xff;

/// By at most four bytes, which is all that [`detect`] may have.
const ARCHIVES: [(&[u8], &str); 5] = [
    (b"\x1f\x8b", "compressed with gzip; unpack it, or pipe it in through zcat"),
    (b"\xfd7zX", "compressed with xz; unpack it, or pipe it in through xzcat"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it, or pipe it in through zstdcat"),
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as plain text"),
    (b"{\\rt", "rich text; save it as plain text"),
];

#[derive(Clone, Copy, Debug)]
struct Encoding {
    unit_bytes: usize,
    big_endian: bool,
}

/// A byte-order mark comes through as U+FEFF.
#[derive(Debug)]
pub(crate) struct Decoder<R> {
    input: R,
    block: Box<[u8]>,
    /// How many bytes at the start of `block` are read and not yet decoded.
    len: usize,
    encoding: Option<Encoding>,
    ended: bool,
}

impl<R: Read> Decoder<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { input, block: vec![0; BLOCK_BYTES].into(), len: 0, encoding: None, ended: false }
    }

    /// Reads once and appends what that completes. False when the input had already ended.
    pub(crate) fn read_into(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        if self.ended {
            return Ok(false);
        }
        match self.input.read(&mut self.block[self.len..]) {
            Ok(0) => self.ended = true,
            Ok(count) => self.len += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
        let bytes = &self.block[..self.len];
        // A short first line on a pipe must not wait for a fourth byte.
        let telling = bytes.len() >= 4 || self.ended || matches!(bytes, [1..=255, .., b'\n']);
        if self.encoding.is_none() && telling {
            self.encoding = Some(detect(bytes)?);
        }
        let used = self.encoding.map_or(0, |encoding| encoding.decode(bytes, text));
        if self.ended && used < self.len {
            text.push(UNDECODABLE);
        }
        self.block.copy_within(used..self.len, 0);
        self.len -= used;
        Ok(true)
    }
}

/// By the byte-order mark, or else by the zero bytes of a first character that is ASCII.
fn detect(start: &[u8]) -> io::Result<Encoding> {
    if let Some((_, cause)) = ARCHIVES.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(io::Error::new(io::ErrorKind::InvalidData, format!("the input is {cause}")));
    }
    let (unit_bytes, big_endian) = match start {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, true),
        _ => (1, false),
    };
    Ok(Encoding { unit_bytes, big_endian })
}

impl Encoding {
    /// Appends the whole characters in `bytes`, and tells how many bytes they took.
    fn decode(self, bytes: &[u8], text: &mut Vec<u8>) -> usize {
        if self.unit_bytes == 1 {
            text.extend_from_slice(bytes);
            return bytes.len();
        }
        let append = |high: u32, byte: &u8| high << 8 | u32::from(*byte);
        let unit = |bytes: &[u8]| match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        };
        let mut push = |c: Option<char>| match c {
            Some(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
            None => text.push(UNDECODABLE),
        };
        let mut units = bytes.chunks_exact(self.unit_bytes).map(unit);
        let mut count = units.len();
        if self.unit_bytes == 4 {
            units.for_each(|unit| push(char::from_u32(unit)));
        } else {
            // A leading surrogate waits for its partner.
            let waiting = units.clone().next_back().is_some_and(|u| (0xd800..0xdc00).contains(&u));
            count -= usize::from(waiting);
            char::decode_utf16(units.by_ref().take(count).map(|unit| unit as u16))
                .for_each(|c| push(c.ok()));
        }
        count * self.unit_bytes
    }
}
