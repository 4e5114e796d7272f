//! The table of a run's results.

use super::{Estimate, Point, Run};
use crate::text::grouped;

impl Run {
    /// The headings of the table of its points.
    pub fn headings(&self) -> Vec<&'static str> {
        let level = self.settings().channel.level_name();
        vec![
            level,
            "Frames",
            "Errors",
            "FER",
            "95% interval",
            "BER",
            "95% interval",
            "Iterations",
            "Mb/s",
        ]
    }

    /// A point's row in that table. What has not been measured is left empty.
    pub fn row(&self, point: &Point) -> Vec<String> {
        let tally = point.tally();
        let mut row = vec![point.level().to_string(), grouped(tally.frames)];
        if tally.frames > 0 {
            row.push(grouped(tally.frame_errors));
            row.extend([tally.fer(), self.ber(point)].iter().flat_map(Estimate::describe));
            row.push(format!("{:.1}", self.mean_iterations(point)));
            row.extend(self.throughput(point).map(|speed| format!("{speed:.1}")));
        }
        row.resize(self.headings().len(), String::new());
        row
    }
}
