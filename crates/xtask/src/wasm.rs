//! The little of the wasm format that the build needs to know.

use anyhow::{Context, Result};

const HEADER: usize = 8;
const CUSTOM: u8 = 0;

/// Custom sections only name things for a debugger or a linker.
pub fn without_custom_sections(wasm: &[u8]) -> Result<Vec<u8>> {
    let cut_short = "a wasm module is cut short; run `cargo clean` and build again";
    let (header, mut rest) = wasm.split_at_checked(HEADER).context(cut_short)?;
    let mut kept = header.to_vec();
    // A section is its kind, its size in LEB128, and its content.
    while let Some((&kind, after)) = rest.split_first() {
        let digits = 1 + after.iter().position(|&byte| byte < 0x80).context(cut_short)?;
        let size = after[..digits].iter().rev();
        let size = size.fold(0, |size, byte| size << 7 | usize::from(byte & 0x7f));
        let section;
        (section, rest) = rest.split_at_checked(1 + digits + size).context(cut_short)?;
        if kind != CUSTOM {
            kept.extend(section);
        }
    }
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::without_custom_sections;

    #[test]
    fn only_custom_sections_are_dropped() {
        let (header, types) = (&b"\0asm\x01\0\0\0"[..], &[1, 1, 0][..]);
        let custom = [&[0, 0x82, 0x01][..], &[7; 130]].concat();
        let wasm = [header, &custom, types, &custom].concat();
        assert_eq!(without_custom_sections(&wasm).unwrap(), [header, types].concat());
        assert!(without_custom_sections(&wasm[..wasm.len() - 1]).is_err());
    }
}
