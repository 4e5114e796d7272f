//! From a file's bytes to text, however it was saved.

use std::borrow::Cow;

use super::ReadError;

/// The largest file that is read: 1 GiB.
pub const MAX_FILE_BYTES: u64 = 1 << 30;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and ends every line with `\n`.
/// A line that is neither is taken as Windows-1252, which can only affect names and comments.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    decode_damaged(bytes, 0)
}

/// As [`decode`], for a file that is still of use with this many NUL characters in it.
pub(super) fn decode_damaged(bytes: &[u8], most_nuls: usize) -> Result<Cow<'_, str>, ReadError> {
    check_size(bytes.len() as u64)?;
    let zeros =
        |parity| bytes.iter().take(512).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = bytes.len().min(512) / 4;
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if zeros(1) > mostly => utf16(bytes, u16::from_le_bytes)?,
        _ if zeros(0) > mostly => utf16(bytes, u16::from_be_bytes)?,
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            let lines = bytes.split_inclusive(|&byte| byte == b'\n');
            std::str::from_utf8(bytes)
                .map_or_else(|_| lines.map(line).collect::<String>().into(), Cow::from)
        }
    };
    if text.matches('\0').nth(most_nuls).is_some() {
        return Err(ReadError::new("the file is not text; save it as plain text, CSV or JSON"));
    }
    Ok(if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text
    })
}

fn line(bytes: &[u8]) -> Cow<'_, str> {
    // Where Windows-1252 differs from Latin-1: the bytes from 0x80 to 0x9F.
    const EXTRA: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    let letter = |&byte: &u8| {
        let extra =
            (0x80..0xA0).contains(&byte).then(|| EXTRA.chars().nth(usize::from(byte - 0x80)));
        extra.flatten().unwrap_or(byte.into())
    };
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(letter).collect(), Cow::from)
}

pub(super) fn check_size(bytes: u64) -> Result<(), ReadError> {
    if bytes > MAX_FILE_BYTES {
        return Err(ReadError::new(
            "the file is larger than the limit of 1 GiB; use a design file or a .qc file",
        ));
    }
    Ok(())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>, ReadError> {
    let (units, rest) = bytes.as_chunks::<2>();
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    let text = text.ok().filter(|_| rest.is_empty());
    text.map(Cow::from).ok_or_else(|| {
        ReadError::new("the file is damaged UTF-16, or not text; save it again as UTF-8")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let text = "1 2 é\n3 4\n";
        for saved in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
            for marked in [saved.clone(), format!("\u{feff}{saved}")] {
                let little: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<_> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [marked.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).unwrap(), text);
                }
            }
        }
        assert_eq!(decode(b"1 2 \xE9\n3 4\n").unwrap(), text);
        assert_eq!(decode(b"\x8A\x92\x9F\n\xC3\xA9").unwrap(), "Š’Ÿ\né");
    }
}
