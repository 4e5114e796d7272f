//! As much of the zip format as NumPy uses. A zip crate would add more to the download than all the
//! other formats together.

use std::borrow::Cow;

use super::ReadError;
use crate::job::memory;

/// The checksum of zip files. Links use it too.
pub(super) static CRC_32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

pub(super) const SIGNATURE: &[u8] = b"PK\x03\x04";
const DIRECTORY: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";
/// Room for the most ones that a matrix may have, as 64-bit indices.
const MOST_UNPACKED: usize = 8 * crate::code::MAX_EXPANDED as usize + 4096;

pub(super) fn damaged(part: &str) -> ReadError {
    ReadError::new(format!(
        "the .npz file is cut off or damaged ({part}); save it again with scipy.sparse.save_npz"
    ))
}

/// A little-endian number of up to four bytes.
fn number(bytes: &[u8], at: usize, size: usize) -> Option<usize> {
    Some(
        bytes
            .get(at..)?
            .get(..size)?
            .iter()
            .rev()
            .fold(0, |sum, &byte| sum << 8 | usize::from(byte)),
    )
}

/// The content of one member, or `None` if there is none of that name.
pub(super) fn member<'a>(zip: &'a [u8], name: &str) -> Result<Option<Cow<'a, [u8]>>, ReadError> {
    let end = zip
        .windows(4)
        .rev()
        .take(66_000)
        .position(|word| word == END)
        .map(|back| zip.len() - 4 - back);
    let mut entry = end
        .and_then(|end| zip.get(number(zip, end + 16, 4)?..))
        .ok_or_else(|| damaged("it has no directory"))?;
    while entry.starts_with(DIRECTORY) {
        let lengths = [28, 30, 32].map(|at| number(entry, at, 2).unwrap_or(0));
        if entry.get(46..46 + lengths[0]) == Some(name.as_bytes()) {
            // A buffer that grows by doubling may for a moment be there twice.
            memory::check(2 * number(entry, 24, 4).unwrap_or(0).min(MOST_UNPACKED) as u64)?;
            return unpack(zip, entry).map(Some).ok_or_else(|| damaged(name));
        }
        entry = entry.get(46 + lengths.iter().sum::<usize>()..).unwrap_or_default();
    }
    Ok(None)
}

fn unpack<'a>(zip: &'a [u8], entry: &[u8]) -> Option<Cow<'a, [u8]>> {
    let [checksum, packed, size, offset] = [16, 20, 24, 42].map(|at| number(entry, at, 4));
    let local = zip.get(offset?..).filter(|local| local.starts_with(SIGNATURE))?;
    let data = local.get(30 + number(local, 26, 2)? + number(local, 28, 2)?..)?.get(..packed?)?;
    let content: Cow<[u8]> = match number(entry, 10, 2)? {
        0 => data.into(),
        8 => miniz_oxide::inflate::decompress_to_vec_with_limit(
            data,
            size.filter(|&size| size <= MOST_UNPACKED)?,
        )
        .ok()?
        .into(),
        _ => return None,
    };
    (CRC_32.checksum(&content) as usize == checksum?).then_some(content)
}

/// Writes members without compression, and then the directory of them.
#[derive(Default)]
pub(super) struct Writer {
    directory: Vec<u8>,
    members: u16,
    written: u32,
}

impl Writer {
    pub fn member(&mut self, name: &str, content: &[u8]) -> Vec<u8> {
        // Version 2.0, no flags, stored, and the fixed date 1980-01-01, so that exports are repeatable.
        let mut shared = vec![20, 0, 0, 0, 0, 0, 0, 0, 0x21, 0];
        shared.extend(
            [CRC_32.checksum(content), content.len() as u32, content.len() as u32]
                .into_iter()
                .flat_map(u32::to_le_bytes),
        );
        shared.extend([name.len() as u16, 0].into_iter().flat_map(u16::to_le_bytes));
        self.directory.extend(
            [DIRECTORY, &[20, 0], &shared, &[0; 10], &self.written.to_le_bytes(), name.as_bytes()]
                .concat(),
        );
        let local = [SIGNATURE, &shared, name.as_bytes(), content].concat();
        self.members += 1;
        self.written += local.len() as u32;
        local
    }

    pub fn finish(&self) -> Vec<u8> {
        let (members, size) =
            (self.members.to_le_bytes(), (self.directory.len() as u32).to_le_bytes());
        [
            &self.directory,
            END,
            &[0; 4],
            &members,
            &members,
            &size,
            &self.written.to_le_bytes(),
            &[0; 2],
        ]
        .concat()
    }
}
