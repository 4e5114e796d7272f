//! The flags of the noisy-copy channel, which several commands share.

use anyhow::{Result, ensure};
use clap::Args;
use mdsc_core::channel::Channel;

#[derive(Args)]
pub struct NoisyCopyFlags {
    /// For noisy-copy, the extra noise in dB [default: 1]
    #[arg(long, value_name = "DB")]
    pub penalty: Option<f64>,
    /// For noisy-copy, put that noise on the first of N equal parts of the frame [default: M; 4 in a plan]
    #[arg(long, value_name = "N")]
    pub parts: Option<u32>,
}

impl NoisyCopyFlags {
    pub fn is_empty(&self) -> bool {
        self.penalty.is_none() && self.parts.is_none()
    }

    /// Refuses flags that would have no effect on this channel.
    pub fn check(&self, channel: Channel) -> Result<()> {
        ensure!(
            channel == Channel::NoisyCopy || self.is_empty(),
            "--penalty and --parts belong to the noisy-copy channel; add --channel noisy-copy, or leave them out"
        );
        Ok(())
    }
}
