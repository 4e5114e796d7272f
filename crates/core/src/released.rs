//! The methods by which jobs were stepped before they shared [`Job`]. Programs rely on them.

use crate::forecast::{Curve, CurveJob};
use crate::graph::CountJob;
use crate::job::Job;
use crate::optimise::{DesignJob, PlanJob};
use crate::simulate::{RangeJob, Simulator, Stretch, WaveJob};

impl CountJob {
    /// The same as [`Job::advance`].
    pub fn step(&mut self) -> bool {
        self.advance()
    }

    /// The `fraction` of [`Job::status`].
    pub fn progress(&self) -> f64 {
        self.status().fraction
    }
}

impl DesignJob {
    /// The same as [`Job::advance`].
    pub fn step(&mut self) -> bool {
        self.advance()
    }
}

impl PlanJob {
    /// The same as [`Job::advance`].
    pub fn step(&mut self) -> bool {
        self.advance()
    }

    /// The `fraction` of [`Job::status`].
    pub fn progress(&self) -> f64 {
        self.status().fraction
    }
}

impl RangeJob {
    /// The same as [`Job::advance`].
    pub fn step(&mut self) -> bool {
        self.advance()
    }
}

impl WaveJob {
    /// The same as [`Job::advance`].
    pub fn step(&mut self) -> bool {
        self.advance()
    }
}

impl CurveJob {
    /// [`Job::advance`], and then [`Job::output`].
    pub fn step(&mut self) -> Option<Curve> {
        self.advance();
        self.output()
    }

    /// The `fraction` of [`Job::status`].
    pub fn progress(&self) -> f64 {
        self.status().fraction
    }
}

impl Simulator {
    /// [`Job::advance`], and then [`Job::output`].
    pub fn step(&mut self) -> Vec<Stretch> {
        self.advance();
        self.output()
    }
}
