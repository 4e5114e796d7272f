//! The three matrices as LaTeX tables.

use super::numbers::find_in_code;
use crate::code::{DesignFile, Layer, Parameter};
use crate::text::printable;

/// Text that LaTeX prints as it is, and never runs.
fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ => letter.into(),
    };
    printable(text).chars().map(letter).collect()
}

/// What stands before the values of the parameters.
const TUPLE: &str = "$(\\gamma, \\kappa, z, L, m, M) = (";

/// The name and z, L, m and M, if this is a file that [`DesignFile::to_latex`] wrote.
pub(super) fn heading(text: &str) -> Option<(Option<String>, [Option<&str>; 4])> {
    let (before, after) = text
        .split_once(TUPLE)
        .filter(|_| find_in_code(text, "\\medskip partition matrix").is_some())?;
    let mut values = after.split(')').next()?.split(',').skip(2);
    let name =
        before.lines().find_map(|line| line.trim().strip_prefix("\\textbf{")?.strip_suffix('}'));
    Some((name.map(unescaped), [(); 4].map(|()| values.next())))
}

fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(first) = text.chars().next() {
        let special = "&%$#_{}\\^~<>|"
            .chars()
            .find_map(|letter| Some((letter, text.strip_prefix(&escaped(&letter.to_string()))?)));
        let (letter, rest) = special.unwrap_or((first, &text[first.len_utf8()..]));
        plain.push(letter);
        text = rest;
    }
    plain
}

impl DesignFile {
    /// The parameters and the three matrices, to `\input` into a document. It needs no package.
    pub fn to_latex(&self) -> String {
        let parameters = self.design.parameters();
        let values = Parameter::ALL.map(|name| parameters.get(name).to_string()).join(", ");
        let name = self
            .name
            .as_deref()
            .map_or(String::new(), |name| format!("\\textbf{{{}}}\n", escaped(name)));
        let mut text = format!(
            "\\begin{{center}}\n\\setlength{{\\tabcolsep}}{{2.5pt}}\\small\n{name}{TUPLE}{values})$\n"
        );
        for layer in Layer::ALL {
            let columns = parameters.base_columns();
            text += &format!(
                "\n\\medskip {layer} matrix\n\n\\begin{{tabular}}{{|*{{{columns}}}{{c|}}}}\n\\hline\n"
            );
            for row in self.design.matrix(layer) {
                let entries: Vec<_> = row
                    .iter()
                    .map(|entry| entry.map_or("--".into(), |value| value.to_string()))
                    .collect();
                text += &format!("{} \\\\ \\hline\n", entries.join(" & "));
            }
            text += "\\end{tabular}\n";
        }
        text + "\\end{center}\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text() {
        assert_eq!(
            escaped("\\input{a_b} 5%\n^^5c"),
            "\\textbackslash{}input\\{a\\_b\\} 5\\% \\textasciicircum{}\\textasciicircum{}5c"
        );
    }
}
