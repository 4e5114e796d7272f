//! Design files, links and matrix files. `docs/formats.md` describes each.

mod alist;
mod decode;
mod design_file;
mod error;
mod latex;
mod link;
mod packing;

pub use alist::write_alist;
pub use decode::{MAX_FILE_BYTES, decode};
pub use design_file::{DesignFile, read_distribution};
pub use error::ReadError;
pub use link::{Link, LinkError};

/// The checksum of zip files, and of links.
static CRC_32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
