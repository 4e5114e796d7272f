//! The measured designs, which are kept in `measured.csv`.

use std::fs;

use anyhow::{Context, Result, bail};
use mdsc_core::code::{Code, Design, DesignFile};
use mdsc_core::formats::Link;
use mdsc_core::job::Job;
use mdsc_core::optimise;
use mdsc_core::simulate::{Channel, Settings};
use mdsc_core::waterfall::Prediction;

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/measured.csv");
const HEADINGS: &str = "number,window,parts,ebn0_at_1e-1,ebn0_at_1e-2,ebn0_at_1e-3,link";
pub const FERS: [f64; 3] = [1e-1, 1e-2, 1e-3];
/// The designs below this number decided the form of the law and its weights. The others test it.
const FIRST_HELD_OUT: u64 = 140;

pub struct Row {
    pub number: u64,
    pub design: Design,
    pub settings: Settings,
    /// At each of [`FERS`].
    pub levels: [Option<f64>; 3],
}

impl Row {
    pub fn is_held_out(&self) -> bool {
        self.number >= FIRST_HELD_OUT
    }

    pub fn prediction(&self) -> Result<Prediction> {
        let code = Code::Design(DesignFile::new(self.design.clone()));
        Prediction::job(&code, &self.settings)?.run().context("the prediction did not end")
    }

    fn parse(line: &str) -> Result<Self> {
        let cells: Vec<_> = line.splitn(7, ',').collect();
        let [number, window, parts, first, second, third, link] = cells[..] else {
            bail!("a row has the columns {HEADINGS}");
        };
        let mut settings = Settings::default();
        (settings.window, settings.parts) = (window.parse().ok(), parts.parse().ok());
        settings.channel = settings.parts.map_or(Channel::Awgn, |_| Channel::NoisyCopy);
        Ok(Self {
            number: number.parse()?,
            design: Link::parse(&format!("#{link}"))?.design,
            settings,
            levels: [first, second, third].map(|level| level.parse().ok()),
        })
    }

    fn line(&self) -> String {
        let [window, parts] = [self.settings.window, self.settings.parts]
            .map(|value| value.map_or(String::new(), |value| value.to_string()));
        let levels = self.levels.map(|level| level.map_or(String::new(), |l| format!("{l:.3}")));
        let link = Link::new(self.design.clone(), optimise::Settings::suited_to(&self.design));
        format!("{},{window},{parts},{},{}\n", self.number, levels.join(","), link.fragment())
    }
}

pub fn read() -> Result<Vec<Row>> {
    let parse = |(index, line)| {
        Row::parse(line).with_context(|| format!("line {} of measured.csv", index + 1))
    };
    fs::read_to_string(PATH)?.lines().enumerate().skip(1).map(parse).collect()
}

/// Adds a row, in the place of any that has its number.
pub fn put(row: Row) -> Result<()> {
    print!("{}", row.line());
    let mut rows = read()?;
    rows.retain(|other| other.number != row.number);
    rows.insert(rows.partition_point(|other| other.number < row.number), row);
    Ok(fs::write(PATH, format!("{HEADINGS}\n{}", rows.iter().map(Row::line).collect::<String>()))?)
}
