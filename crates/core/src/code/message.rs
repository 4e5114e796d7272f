//! Designs in messages between the parts of one program, such as a page and its workers.
//!
//! The form is compact and may change between releases, so it is not for files. What is read is
//! checked, so a design is still valid by construction.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Design, Label, Parameter, Parameters};

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Parameter::ALL.map(|name| self.get(name)).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parameters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let [rows, columns, size, replicas, memory, copies] =
            Deserialize::deserialize(deserializer)?;
        Self::new(rows, columns, size, replicas, memory, copies).map_err(D::Error::custom)
    }
}

/// The limits on m, z and M let a label fit in one number, which is below this one.
const ABSENT: u32 = u32::MAX;

fn packed(label: Label) -> u32 {
    label.component << 24 | label.shift << 8 | label.relocation
}

fn unpacked(word: u32) -> Label {
    Label { component: word >> 24, shift: word >> 8 & 0xffff, relocation: word & 0xff }
}

impl Serialize for Design {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut labels = vec![ABSENT; self.rows() * self.columns()];
        self.cells().for_each(|(cell, label)| labels[self.index(cell)] = packed(label));
        (self.parameters(), labels).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Design {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (parameters, labels): (Parameters, Vec<u32>) = Deserialize::deserialize(deserializer)?;
        if labels.len() != (parameters.base_rows() * parameters.base_columns()) as usize {
            return Err(D::Error::custom("the design does not have γ × κ labels"));
        }
        let mut labels = labels.into_iter().map(|word| (word != ABSENT).then(|| unpacked(word)));
        Self::from_fn(parameters, |_| labels.next().flatten()).map_err(D::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::small_design;

    #[test]
    fn a_design_survives_a_message_and_a_bad_one_is_refused() {
        let largest = Label { component: 128, shift: 65_535, relocation: 127 };
        let parameters = Parameters::new(1, 2, 65_536, 1_000_000, 128, 128).unwrap();
        let extreme = Design::from_fn(parameters, |_| Some(largest)).unwrap();
        for design in (0..30).map(small_design).chain([extreme]) {
            let message = serde_json::to_string(&design).unwrap();
            assert_eq!(serde_json::from_str::<Design>(&message).unwrap(), design);
        }
        for message in ["[[1,2,5,1,0,1],[0]]", "[[1,1,5,1,0,1],[1]]", "[[1,1,0,1,0,1],[0]]"] {
            assert!(serde_json::from_str::<Design>(message).is_err(), "{message}");
        }
    }
}
