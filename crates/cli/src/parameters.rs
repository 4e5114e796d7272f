//! PARAMETERS: six flags, and `--from`.

use anyhow::{Result, anyhow};
use clap::Args;
use mdsc_core::code::{Design, Fitted, Parameter, Parameters};

use crate::input::Input;

#[derive(Args)]
#[command(next_help_heading = "Parameters")]
pub struct ParameterFlags {
    /// Take the parameters from a design file, link or preset; a flag beside it overrides one
    #[arg(long, value_name = "INPUT")]
    pub from: Option<String>,
    /// γ, the rows of the base matrix
    #[arg(long, value_name = "N")]
    gamma: Option<String>,
    /// κ, the columns of the base matrix
    #[arg(long, value_name = "N")]
    kappa: Option<String>,
    /// z, the size of each circulant
    #[arg(short = 'z', long, value_name = "N")]
    circulant_size: Option<String>,
    /// L, the number of replicas
    #[arg(short = 'L', long, value_name = "N")]
    coupling_length: Option<String>,
    /// m, one less than the number of components
    #[arg(short = 'm', long, value_name = "N")]
    memory: Option<String>,
    /// M, the number of copies of the SC code
    #[arg(short = 'M', long, value_name = "N")]
    copies: Option<String>,
}

/// The design that a command starts from.
pub struct Start {
    /// The design of `--from` at the parameters asked for, or else a blank one.
    pub design: Design,
    /// The design of `--from` as it was, and what fitting it changed.
    pub source: Option<(Design, Fitted)>,
}

impl Start {
    /// Whether `--from` was given, and none of these parameters differs from it.
    pub fn shares(&self, names: &[Parameter]) -> bool {
        let same = |source: &Design| {
            names
                .iter()
                .all(|&name| source.parameters().get(name) == self.design.parameters().get(name))
        };
        self.source.as_ref().is_some_and(|(source, _)| same(source))
    }
}

pub fn flag(parameter: Parameter) -> String {
    format!("{}{}", if parameter.key().len() > 1 { "--" } else { "-" }, parameter.key())
}

impl ParameterFlags {
    pub fn resolve(&self) -> Result<Start> {
        let given = [
            &self.gamma,
            &self.kappa,
            &self.circulant_size,
            &self.coupling_length,
            &self.memory,
            &self.copies,
        ];
        let source =
            self.from.as_deref().map(Input::open).transpose()?.map(|input| input.file.design);
        let parameters = Parameters::try_from_fn(|name| match (given[name as usize], &source) {
            (Some(text), _) => name.parse(text).map_err(|error| anyhow!("{}: {error}", flag(name))),
            (None, Some(source)) => Ok(source.parameters().get(name)),
            (None, None) => Err(anyhow!(
                "{name} is missing; give {}, or take it from a code with --from",
                flag(name)
            )),
        })?;
        let Some(source) = source else {
            return Ok(Start { design: Design::blank(parameters)?, source: None });
        };
        let fitted = source.fitted(parameters)?;
        Ok(Start { design: fitted.design.clone(), source: Some((source, fitted)) })
    }
}
