//! Design files, links, matrix files and saved runs. `docs/formats.md` describes each.

mod alist;
mod compose;
mod decode;
mod design_file;
mod detect;
mod error;
mod export;
mod latex;
mod link;
mod matlab;
mod matrix_file;
mod mtx;
mod npz;
mod numbers;
mod packing;
mod qc;
mod run_file;
mod table;
mod zip;

pub use decode::{MAX_FILE_BYTES, decode};
pub use design_file::{DesignFile, read_distribution};
pub use detect::{Code, Content, Reading, read};
pub use error::ReadError;
pub use export::{Export, ExportError, Format};
pub use link::{Link, LinkError};
pub use matrix_file::MatrixFile;
pub use table::Table;

/// The checksum of zip files, and of links.
static CRC_32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
