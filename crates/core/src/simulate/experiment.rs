//! A code made ready for a channel and a decoder.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::error::bad_value;
use super::window::Stage;
use super::{Channel, Settings, SimulateError};
use crate::code::{Parameters, SparseMatrix};
use crate::formats::{Code, DesignFile, MatrixFile};
use crate::graph::rank;
use crate::text::grouped;

/// The most ones, rows or columns that can be decoded. A thread then needs up to 500 MB.
pub(super) const MOST_ONES: u64 = 10_000_000;

/// The rate at which Eb/N0 is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rate {
    /// The length, less the rank.
    pub information_bits: u64,
    /// The length, less the punctured bits.
    pub sent_bits: u64,
    /// Whether the rank was found. If it was too costly, every check that has a bit counts.
    pub is_true: bool,
}

impl Rate {
    /// Information bits for each bit that is sent.
    pub fn value(self) -> f64 {
        self.information_bits as f64 / self.sent_bits as f64
    }

    fn of(file: &MatrixFile) -> Self {
        let (matrix, rank) = (&file.matrix, rank(&file.matrix));
        let checks = rank.unwrap_or_else(|| {
            (0..matrix.rows()).filter(|&row| !matrix.row(row).is_empty()).count()
        });
        Self {
            information_bits: matrix.columns().saturating_sub(checks) as u64,
            sent_bits: (matrix.columns() - file.punctured.len() * file.circulant_size) as u64,
            is_true: rank.is_some(),
        }
    }
}

/// What a result records of its code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subject {
    /// The design, if the code is one.
    pub design: Option<DesignFile>,
    /// A checksum of the matrix and of its punctured bits. It is the same for every format of file.
    pub fingerprint: u64,
    /// The bits of a frame.
    pub length: u64,
    /// The rate.
    pub rate: Rate,
    /// The bits that must arrive before the first is decided.
    pub latency: u64,
}

impl Subject {
    /// The rate in words.
    pub fn describe_rate(&self) -> String {
        let Rate { information_bits, sent_bits, is_true } = self.rate;
        format!(
            "{:.4}, the {}: {} information bits in {}{}",
            self.rate.value(),
            if is_true { "true rate" } else { "design rate, since the rank is too costly" },
            grouped(information_bits),
            grouped(sent_bits),
            if sent_bits < self.length { " that are sent" } else { "" }
        )
    }
}

/// A code and the settings to simulate it with. Clones share the matrix.
#[derive(Clone, Debug)]
pub struct Experiment(pub(super) Arc<Prepared>);

#[derive(Debug)]
pub(super) struct Prepared {
    pub settings: Settings,
    pub subject: Subject,
    pub matrix: SparseMatrix,
    /// The frame from first bit to last: where each stretch ends, and how it is sent.
    pub segments: Vec<(usize, Sending)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sending {
    Usual,
    Noisier,
    Punctured,
}

impl Experiment {
    /// Expands the code and finds its rank, which can take some seconds on a large one.
    pub fn new(code: &Code, settings: &Settings) -> Result<Self, SimulateError> {
        Self::prepare(code, settings, None)
    }

    /// As [`Self::new`], with the rate that an earlier experiment found for the same code.
    pub fn with_rate(code: &Code, settings: &Settings, rate: Rate) -> Result<Self, SimulateError> {
        Self::prepare(code, settings, Some(rate))
    }

    /// The settings.
    pub fn settings(&self) -> &Settings {
        &self.0.settings
    }

    /// The facts of the code.
    pub fn subject(&self) -> &Subject {
        &self.0.subject
    }

    fn prepare(
        code: &Code,
        settings: &Settings,
        rate: Option<Rate>,
    ) -> Result<Self, SimulateError> {
        settings.check()?;
        let design = match code {
            Code::Design(file) => Some(file.clone()),
            Code::Matrix(_) => None,
        };
        let parameters = design.as_ref().map(|file| file.design.parameters());
        let length = checked_length(code)?;
        let latency = latency(parameters, settings.window)?.unwrap_or(length);
        let noisier = noisier_bits(parameters, settings, length)?;
        if let Some(counted) =
            settings.counted_bits.filter(|&bits| !(1..=length).contains(&bits.into()))
        {
            return Err(bad_value(
                "the number of counted bits",
                counted,
                format!("from 1 to the length, {length}"),
            ));
        }

        let file = code.to_matrix()?;
        let rate = rate.unwrap_or_else(|| Rate::of(&file));
        match rate {
            Rate { information_bits: 0, .. } => return Err(SimulateError::NoInformation),
            Rate { sent_bits: 0, .. } => return Err(SimulateError::NothingSent),
            _ => {}
        }
        let segments = segments(&file, noisier);
        let subject = Subject { design, fingerprint: fingerprint(&file), length, rate, latency };
        Ok(Self(Arc::new(Prepared {
            settings: settings.clone(),
            subject,
            matrix: file.matrix,
            segments,
        })))
    }
}

impl Prepared {
    pub fn parameters(&self) -> Option<Parameters> {
        self.subject.design.as_ref().map(|file| file.design.parameters())
    }

    /// How many times the decoder starts anew on a frame: once, or at each place of the window.
    pub fn stages(&self) -> usize {
        self.settings
            .window
            .and(self.parameters())
            .map_or(1, |parameters| parameters.coupling_length() as usize)
    }

    pub fn stage(&self, index: usize) -> Stage {
        match self.settings.window.zip(self.parameters()) {
            Some((width, parameters)) => {
                Stage::of_window(parameters, width.min(u32::MAX / 2) as usize, index)
            }
            None => Stage::whole(self.matrix.rows(), self.matrix.columns()),
        }
    }
}

/// Refuses a large design before it is expanded.
fn checked_length(code: &Code) -> Result<u64, SimulateError> {
    let [ones, columns, rows] = match code {
        Code::Design(DesignFile { design, .. }) => {
            [design.ones(), design.parameters().length(), design.parameters().checks()]
        }
        Code::Matrix(MatrixFile { matrix, .. }) => {
            [matrix.ones(), matrix.columns(), matrix.rows()].map(|size| size as u64)
        }
    };
    match [(ones, "ones"), (columns, "columns"), (rows, "rows")]
        .into_iter()
        .find(|(size, _)| *size > MOST_ONES)
    {
        Some((size, what)) => Err(SimulateError::TooLarge { size, what }),
        None => Ok(columns),
    }
}

fn latency(
    parameters: Option<Parameters>,
    window: Option<u32>,
) -> Result<Option<u64>, SimulateError> {
    let Some(width) = window else { return Ok(None) };
    let parameters = parameters
        .filter(|parameters| parameters.coupling_length() > 1)
        .ok_or(SimulateError::NotCoupled { what: "a sliding window" })?;
    let (least, replicas) = (parameters.memory() + 1, parameters.coupling_length());
    if width < least {
        return Err(bad_value(
            "the window",
            width,
            format!("at least m + 1 = {least} positions, which hold all the checks of a bit"),
        ));
    }
    Ok(Some(parameters.length() / u64::from(replicas) * u64::from(width.min(replicas))))
}

/// How many bits, from the first, get the extra noise.
fn noisier_bits(
    parameters: Option<Parameters>,
    settings: &Settings,
    length: u64,
) -> Result<usize, SimulateError> {
    if settings.channel != Channel::NoisyCopy {
        return Ok(0);
    }
    let copies = parameters.map(Parameters::copies).filter(|&copies| copies > 1);
    match settings.parts.or(copies).ok_or(SimulateError::OneCopy)? {
        parts if (2..=length).contains(&parts.into()) => Ok((length / u64::from(parts)) as usize),
        parts => {
            Err(bad_value("the number of parts", parts, format!("from 2 to the length, {length}")))
        }
    }
}

fn segments(file: &MatrixFile, noisier: usize) -> Vec<(usize, Sending)> {
    let mut sending = vec![Sending::Usual; file.matrix.columns()];
    sending[..noisier].fill(Sending::Noisier);
    for &block in &file.punctured {
        sending[block as usize * file.circulant_size..][..file.circulant_size]
            .fill(Sending::Punctured);
    }
    let mut end = 0;
    let segment = |alike: &[Sending]| {
        end += alike.len();
        (end, alike[0])
    };
    sending.chunk_by(PartialEq::eq).map(segment).collect()
}

/// Saved runs rely on this never changing.
fn fingerprint(file: &MatrixFile) -> u64 {
    static CRC_64: crc::Crc<u64> = crc::Crc::<u64>::new(&crc::CRC_64_XZ);
    let (matrix, mut digest) = (&file.matrix, CRC_64.digest());
    let mut add = |number: usize| digest.update(&(number as u32).to_le_bytes());
    [matrix.rows(), matrix.columns()].into_iter().for_each(&mut add);
    for row in (0..matrix.rows()).map(|row| matrix.row(row)) {
        add(row.len());
        row.iter().for_each(|&column| add(column as usize));
    }
    let mut start = 0;
    for (end, sending) in segments(file, 0) {
        (start..end).filter(|_| sending == Sending::Punctured).for_each(&mut add);
        start = end;
    }
    digest.finalize()
}
