//! The tuple (γ, κ, z, L, m, M) and its limits.

use std::fmt;
use std::ops::RangeInclusive;

use crate::text::{excerpt, grouped};

/// One of the six parameters of an MD-SC code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parameter {
    /// γ, the rows of the base matrix.
    BaseRows,
    /// κ, the columns of the base matrix.
    BaseColumns,
    /// z, the size of each circulant.
    CirculantSize,
    /// L, the number of replicas.
    CouplingLength,
    /// m, one less than the number of components.
    Memory,
    /// M, the number of copies of the SC code.
    Copies,
}

impl Parameter {
    /// The parameters in the paper's order.
    pub const ALL: [Self; 6] = [
        Self::BaseRows,
        Self::BaseColumns,
        Self::CirculantSize,
        Self::CouplingLength,
        Self::Memory,
        Self::Copies,
    ];

    /// The paper's symbol, such as `γ`.
    pub fn symbol(self) -> &'static str {
        ["γ", "κ", "z", "L", "m", "M"][self as usize]
    }

    /// The name in links and flags, such as `gamma`.
    pub fn key(self) -> &'static str {
        ["gamma", "kappa", "z", "L", "m", "M"][self as usize]
    }

    /// The meaning in a few words, such as `base rows`.
    pub fn meaning(self) -> &'static str {
        ["base rows", "base columns", "circulant size", "coupling length", "memory", "copies"]
            [self as usize]
    }

    /// The values accepted. A later release may widen them.
    pub fn range(self) -> RangeInclusive<u32> {
        match self {
            Self::BaseRows => 1..=64,
            Self::BaseColumns => 1..=512,
            Self::CirculantSize => 1..=65_536,
            Self::CouplingLength => 1..=1_000_000,
            Self::Memory => 0..=128,
            Self::Copies => 1..=128,
        }
    }

    /// Reads a typed value. It may have commas between its thousands, as messages write it.
    pub fn parse(self, text: &str) -> Result<u32, ParameterError> {
        let is_spelt = |&value: &u32| !text.contains(',') || text.trim() == grouped(value);
        let value = text.trim().replace(',', "").parse().ok().filter(is_spelt);
        let value = value.filter(|value| self.range().contains(value));
        value.ok_or_else(|| ParameterError { parameter: self, value: excerpt(text) })
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{} ({})", self.symbol(), self.meaning())
    }
}

/// A value that a parameter cannot take.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{parameter} is “{value}”; use a whole number from {} to {}",
    parameter.range().start(),
    grouped(*parameter.range().end())
)]
#[non_exhaustive]
pub struct ParameterError {
    /// The parameter at fault.
    pub parameter: Parameter,
    /// The value as it was given.
    pub value: String,
}

/// The tuple (γ, κ, z, L, m, M), with every value within its limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameters([u32; 6]);

impl Parameters {
    /// Takes the parameters in the paper's order.
    pub fn new(
        base_rows: u32,
        base_columns: u32,
        circulant_size: u32,
        coupling_length: u32,
        memory: u32,
        copies: u32,
    ) -> Result<Self, ParameterError> {
        let values = [base_rows, base_columns, circulant_size, coupling_length, memory, copies];
        Self::try_from_fn(|parameter| Ok(values[parameter as usize]))
    }

    /// Asks for each parameter in turn.
    pub fn try_from_fn<E: From<ParameterError>>(
        mut value_of: impl FnMut(Parameter) -> Result<u32, E>,
    ) -> Result<Self, E> {
        Parameter::ALL.into_iter().try_fold(Self([1; 6]), |parameters, parameter| {
            Ok(parameters.with(parameter, value_of(parameter)?)?)
        })
    }

    /// These parameters with one changed.
    pub fn with(mut self, parameter: Parameter, value: u32) -> Result<Self, ParameterError> {
        if !parameter.range().contains(&value) {
            return Err(ParameterError { parameter, value: value.to_string() });
        }
        self.0[parameter as usize] = value;
        Ok(self)
    }

    /// These parameters with one set to 1, which every parameter allows.
    pub(crate) fn with_one(mut self, parameter: Parameter) -> Self {
        self.0[parameter as usize] = 1;
        self
    }

    /// The value of one parameter.
    pub fn get(self, parameter: Parameter) -> u32 {
        self.0[parameter as usize]
    }

    /// γ.
    pub fn base_rows(self) -> u32 {
        self.get(Parameter::BaseRows)
    }

    /// κ.
    pub fn base_columns(self) -> u32 {
        self.get(Parameter::BaseColumns)
    }

    /// z.
    pub fn circulant_size(self) -> u32 {
        self.get(Parameter::CirculantSize)
    }

    /// L.
    pub fn coupling_length(self) -> u32 {
        self.get(Parameter::CouplingLength)
    }

    /// m.
    pub fn memory(self) -> u32 {
        self.get(Parameter::Memory)
    }

    /// M.
    pub fn copies(self) -> u32 {
        self.get(Parameter::Copies)
    }

    /// The length in bits, M·L·κ·z.
    pub fn length(self) -> u64 {
        self.lifts() * u64::from(self.coupling_length() * self.base_columns())
    }

    /// The number of parity checks, M·(L + m)·γ·z.
    pub fn checks(self) -> u64 {
        self.lifts() * u64::from((self.coupling_length() + self.memory()) * self.base_rows())
    }

    /// The bits in a window of so many positions, or in the whole frame if that is less.
    pub(crate) fn latency(self, width: u32) -> u64 {
        let replicas = self.coupling_length();
        self.length() / u64::from(replicas) * u64::from(width.min(replicas))
    }

    /// 1 − (L + m)·γ / (L·κ). It is negative where there are more checks than bits.
    pub fn design_rate(self) -> f64 {
        1.0 - self.checks() as f64 / self.length() as f64
    }

    /// If the design rate is 0 or less, why that is and what to change, in whole sentences.
    pub fn rate_caveat(self) -> Option<String> {
        let [rows, columns, _, replicas, memory, _] = self.0;
        if self.checks() < self.length() {
            return None;
        }
        let (cause, remedy) = match columns.checked_sub(rows).filter(|&spare| spare > 0) {
            None => (
                format!("The base has γ = {rows} rows and only κ = {columns} columns."),
                "Raise κ above γ".into(),
            ),
            Some(spare) => (
                format!(
                    "Coupling adds m = {memory} positions of checks to a chain of only L = {replicas}."
                ),
                format!("Raise L to {} or more, or lower m", grouped(memory * rows / spare + 1)),
            ),
        };
        Some(format!(
            "The design rate is not above 0, because there are {} checks for {} bits. {cause} \
             The true rate may be higher, since some checks may be empty or repeat others. {remedy}.",
            grouped(self.checks()),
            grouped(self.length())
        ))
    }

    /// z·M: the nodes that one node of the SC protograph becomes.
    pub(crate) fn lifts(self) -> u64 {
        u64::from(self.circulant_size() * self.copies())
    }
}

impl fmt::Display for Parameters {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let terms = Parameter::ALL.map(|name| format!("{} = {}", name.symbol(), self.get(name)));
        formatter.write_str(&terms.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_value_is_named_with_its_remedy() {
        for text in ["0", "65537", "-3", "2.5", "2,5", "", "99999999999999999999"] {
            assert_eq!(
                Parameter::CirculantSize.parse(text).unwrap_err().to_string(),
                format!("z (circulant size) is “{text}”; use a whole number from 1 to 65,536")
            );
        }
    }

    #[test]
    fn a_value_may_be_spelt_as_the_remedy_spells_it() {
        assert_eq!(Parameter::CouplingLength.parse("1,000,000"), Ok(1_000_000));
    }

    #[test]
    fn the_largest_sizes_do_not_overflow() {
        let largest = Parameters::try_from_fn::<ParameterError>(|name| Ok(*name.range().end()));
        assert_eq!(largest.clone().unwrap().length(), 128 * 1_000_000 * 512 * 65_536);
        assert_eq!(largest.unwrap().checks(), 128 * 1_000_128 * 64 * 65_536);
    }

    #[test]
    fn a_rate_that_is_not_above_zero_is_explained_with_the_least_length_that_mends_it() {
        let caveat = |kappa, l| Parameters::new(3, kappa, 23, l, 8, 4).unwrap().rate_caveat();
        let short = caveat(19, 1).unwrap();
        assert!(short.contains("2,484 checks for 1,748 bits") && short.contains("Raise L to 2 "));
        assert!(caveat(7, 6).unwrap().contains("Raise L to 7 "));
        assert_eq!([caveat(19, 2), caveat(7, 7)], [None, None]);
        assert!(caveat(3, 100).unwrap().ends_with("Raise κ above γ."));
    }
}
