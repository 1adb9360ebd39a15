//! Splitting text at what stands outside all brackets.

/// The characters outside all brackets and double quotes, with their offsets. Brackets themselves
/// are left out.
pub(crate) fn top_level(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quoted) = (0usize, false);
    text.char_indices().filter(move |&(_, c)| {
        match c {
            '"' => quoted = !quoted,
            _ if quoted => {}
            '(' | '[' | '{' | '<' => depth += 1,
            ')' | ']' | '}' | '>' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// The trimmed pieces between the `separator`s that stand outside all brackets, but for empty ones.
pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    let cuts = top_level(text).filter(|&(_, c)| c == separator).map(|(at, _)| at);
    let mut start = 0;
    let pieces = cuts
        .chain([text.len()])
        .map(|end| text[std::mem::replace(&mut start, end + separator.len_utf8())..end].trim());
    pieces.filter(|piece| !piece.is_empty()).collect()
}

/// The inside of `text`, if it starts with `open` and ends with the `close` that belongs to it.
pub(crate) fn inside(text: &str, open: char, close: char) -> Option<&str> {
    let inner = text.strip_prefix(open)?.strip_suffix(close)?;
    let mut depth = 0usize;
    for c in inner.chars() {
        depth = (depth + usize::from(c == open)).checked_sub(usize::from(c == close))?;
    }
    Some(inner.trim())
}
