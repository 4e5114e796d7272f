//! Telling which row holds the headings, and which cells say whose answer a row is.

use super::links;
use super::records::Record;

/// What a column holds. Those that name a student come first, from the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Name,
    FirstName,
    LastName,
    Number,
    /// A heading that speaks of a name, which may be that of a team or a tutor.
    SomeName,
    Email,
    Other,
}

/// The headings that forms and people use, in lower case and without punctuation.
const HEADINGS: [(Kind, &str); 6] = [
    (
        Kind::Name,
        "name,names,full name,your name,your full name,what is your name,student,students,\
         student name,user full name,name and surname,nombre,nome,naam,ad soyad,adı soyadı,öğrenci",
    ),
    (Kind::FirstName, "first name,firstname,given name,forename,vorname,prénom,ad,adı"),
    (Kind::LastName, "last name,lastname,family name,surname,nachname,nom,apellidos,soyad,soyadı"),
    (Kind::Number, "student id,student number,student no,id number,username,matrikelnummer"),
    (Kind::Email, "email,e mail,email address,e mail address,e mail adresse,e posta"),
    (
        Kind::Other,
        "link,links,url,answer,answers,your link,your answer,response,solution,submission,id,\
         timestamp,start time,completion time,date,zeitstempel,horodateur,marca temporal,\
         zaman damgası,antwort,lien,enlace,bağlantı",
    ),
];

fn words(cell: &str) -> String {
    let lower = cell.to_lowercase();
    let words =
        lower.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

fn known_heading(cell: &str) -> Option<Kind> {
    let cell = words(cell);
    let kind = HEADINGS.iter().find(|(_, headings)| headings.split(',').any(|known| known == cell));
    kind.map(|&(kind, _)| kind)
}

/// A question such as “Please give your name” is a heading for names too.
fn kind_of(heading: &str) -> Kind {
    let padded = format!(" {} ", words(heading));
    let has = |word: &str| padded.contains(&format!(" {word} "));
    let is_name = has("name") && !["link", "design", "code", "file", "course"].into_iter().any(has);
    let is_students = ["your name", "full name", "student name"].into_iter().any(has);
    let guess = if is_students { Kind::Name } else { Kind::SomeName };
    known_heading(heading).unwrap_or(if is_name { guess } else { Kind::Other })
}

fn is_email(cell: &str) -> bool {
    let is_plain = |letter: char| letter.is_alphanumeric() || "@.-_+'".contains(letter);
    let parts = cell.split_once('@').filter(|_| cell.chars().all(is_plain));
    parts.is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
}

/// Such as `2026/03/02 9:14:05 AM GMT+1`, `02.03.26` or `2 March 2026 9:14`.
fn is_time(cell: &str) -> bool {
    let numbers =
        cell.split(|letter: char| !letter.is_ascii_digit()).filter(|part| !part.is_empty());
    numbers.count() >= 3 && (cell.contains(':') || !cell.contains(char::is_alphabetic))
}

/// Whether it is what a form fills in by itself.
fn is_data(cell: &str) -> bool {
    (is_time(cell) || is_email(cell.trim())) && !has_link(cell)
}

pub(super) fn has_link(cell: &str) -> bool {
    !links::find(cell).is_empty()
}

/// The row of headings, which comes before any answer. A row that may be a student's is never
/// taken for it: it must have a known heading, or words where the next rows have a time or an address.
pub(super) fn heading_row(records: &[Record]) -> Option<usize> {
    let first_link = records.iter().position(|record| has_link(record.text));
    let evidence = |index: usize| {
        let cells = &records[index].cells;
        let known = match &cells[..] {
            [line] if known_heading(line).is_none() => {
                let words = || line.split_whitespace();
                if words().all(|word| known_heading(word).is_some()) { words().count() } else { 0 }
            }
            _ => cells.iter().filter_map(|cell| known_heading(cell)).count(),
        };
        let has_data = |record: &Record| {
            cells.len() >= record.cells.len() && record.cells.iter().any(|cell| is_data(cell))
        };
        let below = &records[index + 1..records.len().min(index + 6)];
        let is_worded = cells.iter().all(|cell| cell.contains(char::is_alphabetic));
        let titles = usize::from(is_worded && !below.is_empty() && below.iter().all(has_data));
        // Whatever stands above the headings is left out, so the evidence must then be strong.
        let is_narrow = |above: &Record| above.cells.len() < cells.len().max(2);
        if index > 0 && (known + 2 * titles < 2 || !records[..index].iter().all(is_narrow)) {
            return 0;
        }
        // A question may quote the exercise's link.
        let is_answer = first_link == Some(index)
            && (known == 0
                || cells.len() < 2
                || cells.iter().any(|cell| links::starts_with_link(cell.trim())));
        if is_answer || cells.iter().any(|cell| is_data(cell)) { 0 } else { known + titles }
    };
    let candidates = 0..first_link.map_or(records.len(), |index| index + 1).min(20);
    candidates.rev().max_by_key(|&index| evidence(index)).filter(|&index| evidence(index) > 0)
}

/// What each column holds. It is empty if there are no headings.
#[derive(Default)]
pub(super) struct Columns(Vec<Kind>);

impl Columns {
    pub fn new(headings: &Record) -> Self {
        let mut kinds: Vec<_> = headings.cells.iter().map(|cell| kind_of(cell)).collect();
        // Beside “First name”, “Name” is the last name.
        if kinds.contains(&Kind::FirstName) != kinds.contains(&Kind::LastName) {
            let missing =
                if kinds.contains(&Kind::FirstName) { Kind::LastName } else { Kind::FirstName };
            kinds
                .iter_mut()
                .filter(|kind| **kind == Kind::Name)
                .take(1)
                .for_each(|kind| *kind = missing);
        }
        Self(kinds)
    }

    /// The student of a row, if it says.
    pub fn name(&self, record: &Record) -> Option<String> {
        let cell = |wanted: Kind| {
            let cells = record.cells.iter().zip(&self.0).filter(|&(_, &kind)| kind == wanted);
            cells.map(|(cell, _)| cell.trim()).find(|cell| !cell.is_empty() && !has_link(cell))
        };
        let by_heading = || {
            let parts: Vec<_> =
                [Kind::FirstName, Kind::LastName].into_iter().filter_map(cell).collect();
            let whole = Some(parts.join(" ")).filter(|name| !name.is_empty());
            let other = || {
                cell(Kind::Number)
                    .or(cell(Kind::SomeName))
                    .or(cell(Kind::Email).filter(|cell| is_email(cell)))
            };
            cell(Kind::Name).map(String::from).or(whole).or_else(|| other().map(String::from))
        };
        // A row with more cells than headings has a separator in its name.
        let fits = record.cells.len() <= self.0.len();
        fits.then(by_heading).flatten().or_else(|| name_by_content(record))
    }
}

pub(super) fn email<'a>(record: &'a Record) -> Option<&'a str> {
    record.cells.iter().map(|cell| cell.trim()).find(|cell| is_email(cell))
}

/// The words before the link, or else an address or a number there, or else the same after it.
fn name_by_content(record: &Record) -> Option<String> {
    let linked = record.cells.iter().position(|cell| has_link(cell));
    let Some(linked) = linked else { return best_of(&record.cells, 1) };
    let (before, after) = (&record.cells[..linked], &record.cells[linked + 1..]);
    let around = |text: &str| {
        let found = links::find(text);
        let (start, end) =
            found.first().zip(found.last()).map_or((0, 0), |(a, b)| (a.start, b.end));
        [&text[..start], &text[end..]].map(|side| unwrapped(side).to_owned())
    };
    let [lead, trail] = around(&record.cells[linked]);
    // In a list, the name shares its line with the link, and a comma in it separates nothing.
    let is_listed = !lead.is_empty() && !before.iter().any(|cell| is_data(cell));
    if is_listed && (before.is_empty() || record.cells[linked].starts_with(' ')) {
        let [lead, _] = around(record.text);
        return Some(lead);
    }
    let beside = || [lead, trail].into_iter().find(|side| !side.is_empty());
    best_of(before, 3).or_else(|| best_of(after, 1)).or_else(beside)
}

fn is_words(cell: &str) -> bool {
    !is_data(cell) && !cell.chars().all(|letter| letter.is_ascii_digit())
}

/// Up to `most` cells of words, as one name.
fn best_of(cells: &[String], most: usize) -> Option<String> {
    let cells = || cells.iter().filter(|cell| !cell.trim().is_empty() && !has_link(cell));
    let words = cells().filter(|cell| is_words(cell.trim())).take(most).cloned();
    // A blank after the separator shows that it was typed as part of the name.
    let words =
        words.reduce(|name, cell| name + if cell.starts_with(' ') { "," } else { " " } + &cell);
    let other = || {
        cells()
            .find(|cell| is_email(cell.trim()))
            .or(cells().find(|cell| !is_time(cell)))
            .or(cells().find(|cell| !cell.contains(':')))
    };
    words.or_else(|| other().cloned())
}

/// Without the punctuation that sets a name apart from a link.
fn unwrapped(text: &str) -> &str {
    let is_gap = |letter: char| letter.is_whitespace() || ",;:|".contains(letter);
    let text = text
        .trim_end_matches(['<', '(', '[', '"', '“', '`'])
        .trim_start_matches(['>', ')'])
        .trim_matches(is_gap);
    let text = [" -", " –", " —"].iter().find_map(|dash| text.strip_suffix(dash)).unwrap_or(text);
    let text = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text);
    if text.chars().all(|letter| ".\"".contains(letter)) { "" } else { text }
}
