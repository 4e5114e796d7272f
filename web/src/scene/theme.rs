//! Colours. The categorical ones are Okabe and Ito's, and each ramp runs steadily in lightness, so
//! all can be told apart without colour vision. `assets/theme.css` has the same page colours.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub alpha: f64,
}

const fn hex(code: u32) -> Color {
    Color { rgb: [(code >> 16) as u8, (code >> 8) as u8, code as u8], alpha: 1.0 }
}

impl Color {
    pub const BLACK: Self = hex(0x000000);
    pub const WHITE: Self = hex(0xffffff);

    pub fn faded(self, alpha: f64) -> Self {
        Self { alpha, ..self }
    }

    pub fn mixed(self, other: Self, share: f64) -> Self {
        let channel = |index: usize| {
            (f64::from(self.rgb[index]) * (1.0 - share) + f64::from(other.rgb[index]) * share)
                .round() as u8
        };
        Self { rgb: [0, 1, 2].map(channel), ..self }
    }

    /// The colour of text that stands out best on this one.
    pub fn ink(self) -> Self {
        let [red, green, blue] = self.rgb.map(|channel| (f64::from(channel) / 255.0).powi(2));
        if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.24 {
            hex(0x0f1524)
        } else {
            Self::WHITE
        }
    }

    /// `#rrggbb`.
    pub fn opaque(self) -> String {
        format!("#{:02x}{:02x}{:02x}", self.rgb[0], self.rgb[1], self.rgb[2])
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{:02x}", self.opaque(), (self.alpha * 255.0).round() as u8)
    }
}

#[derive(Debug, PartialEq)]
pub struct Theme {
    pub paper: Color,
    /// Just off the paper, for empty cells and blocks.
    pub well: Color,
    pub line: Color,
    pub muted: Color,
    pub ink: Color,
    pub accent: Color,
    /// For what is pointed at, traced or real rather than forecast.
    pub highlight: Color,
    components: [Color; 3],
    shifts: [Color; 2],
    heat: [Color; 3],
    categories: [Color; 7],
}

fn ramp(stops: &[Color], share: f64) -> Color {
    let along =
        if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 } * (stops.len() - 1) as f64;
    let index = (along as usize).min(stops.len() - 2);
    stops[index].mixed(stops[index + 1], along - index as f64)
}

impl Theme {
    pub const LIGHT: &'static Self = &Self {
        paper: hex(0xffffff),
        well: hex(0xf2f4f8),
        line: hex(0xd9dee8),
        muted: hex(0x5b6579),
        ink: hex(0x172033),
        accent: hex(0x3450c8),
        highlight: hex(0xc94a00),
        components: [hex(0x8fd8c8), hex(0x4b9fd5), hex(0x353f92)],
        shifts: [hex(0xf5f6fb), hex(0xb9c0e4)],
        heat: [hex(0xfff6e3), hex(0xf6a04d), hex(0x9c2a12)],
        categories: [
            hex(0xe69f00),
            hex(0x0072b2),
            hex(0xcc79a7),
            hex(0x009e73),
            hex(0x56b4e9),
            hex(0xd55e00),
            hex(0xb8ab14),
        ],
    };

    pub const DARK: &'static Self = &Self {
        paper: hex(0x181d29),
        well: hex(0x222939),
        line: hex(0x353e53),
        muted: hex(0xa0aac0),
        ink: hex(0xe9edf6),
        accent: hex(0x92a7ff),
        highlight: hex(0xff9350),
        components: [hex(0x9fe3d3), hex(0x4b9fd5), hex(0x555cc0)],
        shifts: [hex(0x222939), hex(0x525b8c)],
        heat: [hex(0x2a2630), hex(0xb85418), hex(0xffd58a)],
        categories: [
            hex(0xe69f00),
            hex(0x2b8fd0),
            hex(0xcc79a7),
            hex(0x1fb68b),
            hex(0x8fd0f5),
            hex(0xe06c14),
            hex(0xf0e442),
        ],
    };

    pub fn component(&self, component: u32, memory: u32) -> Color {
        ramp(
            &self.components,
            if memory == 0 { 0.5 } else { f64::from(component) / f64::from(memory) },
        )
    }

    pub fn shift(&self, shift: u32, circulant_size: u32) -> Color {
        ramp(&self.shifts, f64::from(shift) / f64::from(circulant_size - 1))
    }

    /// Grey for the cells that stay, then a colour for each auxiliary matrix.
    pub fn auxiliary(&self, relocation: u32) -> Color {
        relocation.checked_sub(1).map_or(self.muted, |index| self.category(index as usize))
    }

    pub fn category(&self, index: usize) -> Color {
        self.categories[index % self.categories.len()]
    }

    pub fn heat(&self, share: f64) -> Color {
        ramp(&self.heat, share)
    }

    pub fn probability(&self, share: f64) -> Color {
        ramp(&[self.well, self.accent], share)
    }
}
